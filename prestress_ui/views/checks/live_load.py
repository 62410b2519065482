"""The live load: what it is, and what it does along the member and at one section."""

from typing import Any

from prestress_core import Result
from prestress_core.actions.live_load.envelope import Governing, governing
from prestress_core.analysis import Analysis
from prestress_core.base.fields import about, quantity
from prestress_core.project import paths
from prestress_core.project.check_settings import OF_VEHICLES, VEHICLE_KEYS, Checks
from prestress_core.project.edits.vehicle import switch_vehicle
from prestress_core.project.paths import Path
from prestress_ui.charts import forces
from prestress_ui.charts.influence import influence_line
from prestress_ui.data.tables import AXLES
from prestress_ui.session import state
from prestress_ui.tables import live_load as tables
from prestress_ui.tables.summary import place_of
from prestress_ui.text.choices import in_words
from prestress_ui.widgets import display, followed, forms, grids, show
from prestress_ui.widgets import inputs as boxes

_ALONG = ("live_load", "live_point_load", "vehicle")
KEYS = (*_ALONG, "live_moment", *OF_VEHICLES)  # of `[checks]`: all that `inputs` may show
_VEHICLE = ("checks", "vehicle")
_ACROSS = 3


def _vehicle_menu(session: state.Session, chosen: str) -> None:
    def changes(vehicle: str) -> dict[Path, Any]:
        switch = switch_vehicle(session.project, session.draft, vehicle)
        return followed.changes(session, _VEHICLE, switch)

    field = Checks.model_fields["vehicle"]
    options = {name: in_words(field, name) for name in VEHICLE_KEYS}
    bound = forms.in_draft(_VEHICLE, chosen, changes)
    boxes.select(field.title or "", options, bound, field.description)
    if session.draft["member"]["kind"] == "section":
        forms.problems_at(_VEHICLE)


def _factor(session: state.Session, key: str) -> None:
    """A vehicle cannot do without it, so its box must not say that it is optional."""
    field, path = Checks.model_fields[key], ("checks", key)
    needed = quantity(about(field).dimensions[0], field.title or "", field.description or "")
    forms.number(path, needed, paths.get(session.draft, path), lambda value: {path: value})


def inputs() -> None:
    """One that does not suit the member or the vehicle stays while it is set, to be cleared."""
    session = state.current()
    given = session.draft.get("checks", {})
    vehicle = given.get("vehicle", "none")
    suited = ("live_moment",) if session.draft["member"]["kind"] == "section" else _ALONG
    wanted = (*suited, *VEHICLE_KEYS[vehicle])
    keys = [key for key in KEYS if key in wanted or given.get(key) not in (None, 0, "none", [])]
    single = [key for key in keys if key != "axles"]
    for start in range(0, len(single), _ACROSS):
        for key, column in zip(single[start:], show.columns(_ACROSS), strict=False):
            with column:
                if key == "vehicle":
                    _vehicle_menu(session, vehicle)
                elif key in OF_VEHICLES:
                    _factor(session, key)
                else:
                    forms.fields(("checks",), (key,), across=1)
    followed.note(session, _VEHICLE)
    if "axles" in keys:
        grids.grid(AXLES, "axles")
    if vehicle != "none":
        show.caption(tables.vehicle_note(vehicle))


def _at_the_section(result: Result, case: Governing) -> None:
    member = result.member
    title = f"Most {'sagging' if case.sags else 'hogging'} {place_of(member)}"
    show.subheader(title)
    display.chart(influence_line(member, case), title)
    display.table(tables.placing_table(case, result.units))
    show.caption(tables.placing_note(case, result.units))


def envelopes(result: Result) -> None:
    """On the last day; the influence lines are for the result's own section."""
    member, history = result.member, result.history.with_transfer or result.history
    if member.stations.kind == "section" or not member.core.checks.has_live_load:
        return
    show.subheader("Moments with the live load")
    display.chart(forces.live_envelope(result), "Moments with the live load")
    show.caption(tables.envelope_note(member))
    cases = Analysis.of(member, result.method).remember(
        "live load", lambda: governing(history, member.focus)
    )
    for case in cases:
        _at_the_section(result, case)
    if not cases:
        show.caption(f"The live load causes no moment {place_of(member)}.")
