"""All that the checks ask for, in groups: the method, the code, the live load and the limits."""

from prestress_core.analysis import Analysis
from prestress_core.base.fields import described, keys_in
from prestress_core.checks.codes.registry import idle_keys
from prestress_core.project.check_settings import LIVE_LOAD, Checks
from prestress_ui.checks import live_load_view
from prestress_ui.session import state
from prestress_ui.text.markup import markdown
from prestress_ui.widgets import controls, forms, show

_ACROSS = 3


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
        forms.fields(("checks",), across=1, group="")
    hidden = _unused(session)
    for group in dict.fromkeys(field.group for field in described(Checks).values()):
        if group and set(keys_in(Checks, group)).difference(hidden):
            show.text(markdown("**{}**", group))
            if group == LIVE_LOAD:
                live_load_view.inputs()
            forms.fields(
                ("checks",), skip=(*live_load_view.KEYS, *hidden), across=_ACROSS, group=group
            )
