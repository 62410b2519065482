"""Working the app through AppTest."""

import json
from functools import cache
from pathlib import Path

from streamlit.components.v2 import manifest_scanner
from streamlit.testing.v1 import AppTest

from prestress_core.project import links
from prestress_ui import shell

ROOT = Path(__file__).parents[2]
TABS = {
    "section": ("as-drawn", "supports", "concrete", "tendons", "bars", "stirrups", "segments"),
    "materials": ("concrete", "steel", "all-laws", "creep-test"),
    "schedule": ("events", "loads"),
    "results": ("losses", "stresses", "camber", "forces", "along-the-tendons", "relaxation"),
    "compare_methods": ("key-days", "why-they-differ", "camber", "by-law"),
    "stress_checks": (
        "all-checks",
        "rating",
        "along-the-beam",
        "shear",
        "handling",
        "one-section",
        "deflection",
        "temperature",
    ),
    "what_if": ("alternatives", "sweep", "tornado"),
}
VIEWS = [(name, tab) for name in shell.PAGES for tab in TABS.get(name, ("",))]

# Each AppTest would search every installed package for components. Once is enough.
manifest_scanner.scan_component_manifests = cache(manifest_scanner.scan_component_manifests)


def opened(page="overview", project=None, **query):
    """A new session, as from a link to this page."""
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    app.query_params.update(query | ({"p": links.to_token(project)} if project else {}))
    if page != "overview":
        app.switch_page(f"pages/{page}.py")
    assert not app.run().exception
    return app


def session(app):
    return app.session_state["session"]


def charts(app):
    return [json.loads(chart.proto.spec) for chart in app.get("plotly_chart")]


def press(app, label):
    return next(button for button in app.button if button.label == label).click().run()


def key_of(app, name):
    """The present key of the widget that is bound under this name."""
    return app.session_state["ties"][name].key


def control(app, name):
    key = key_of(app, name)
    return next(node for node in app.main if getattr(node, "key", None) == key)
