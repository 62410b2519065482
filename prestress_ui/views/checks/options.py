"""All that the checks ask for, in groups: the method, the code, the live load and the limits."""

from prestress_core.analysis import Analysis
from prestress_core.checks.codes.registry import idle_keys
from prestress_core.project.check_settings import Checks
from prestress_ui.session import state
from prestress_ui.text.markup import markdown
from prestress_ui.views.checks import live_load
from prestress_ui.widgets import controls, forms, show

GROUPS = {
    "Stresses": (
        *("exposure", "quasi_permanent_share", "frequent_share", "proof_ratio"),
        *("live_tension_factor", "slab", "bonded_top_steel", "severe_exposure"),
    ),
    "Cracking and deflection": ("aci_class", "crack_width", "deflection_ratio", "allow_cracking"),
    "Strength": ("dead_load_factor", "live_load_factor", "resistance_factor", "concrete_factor"),
}
_ACROSS = 3


def _heading(title: str) -> None:
    show.text(markdown("**{}**", title))


def _unused(session: state.Session) -> list[str]:
    """One that is set stays in view, so that it can be cleared."""
    given = session.draft.get("checks", {})
    return [
        key
        for key in idle_keys(Analysis(session.project).member)
        if given.get(key) in (None, Checks.model_fields[key].default)
    ]


def inputs(session: state.Session) -> None:
    first, second, _ = show.columns(_ACROSS)
    with first:
        controls.method()
    with second:
        forms.fields(("checks",), ("code",), across=1)
    _heading("Live load")
    live_load.inputs()
    hidden = _unused(session)
    for title, keys in GROUPS.items():
        if set(keys).difference(hidden):
            _heading(title)
            forms.fields(("checks",), keys, hidden, _ACROSS)
    _heading("Your own limits on stress")
    grouped = (key for keys in GROUPS.values() for key in keys)
    forms.fields(("checks",), skip=("code", *live_load.KEYS, *grouped, *hidden), across=_ACROSS)
