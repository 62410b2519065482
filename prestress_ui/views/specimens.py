"""A concrete's creep test or shrinkage test: the law over its readings, and its inputs."""

from functools import partial

from prestress_core.cautions.concrete import findings_of_test
from prestress_core.member.member import Member
from prestress_core.project import paths
from prestress_core.studies.by_law import Kind
from prestress_ui.charts.laws import fit_sketch
from prestress_ui.data.specimen_tables import SPECIMEN, TEST_TABLES, place_of_test
from prestress_ui.data.totals import fit_totals
from prestress_ui.session import state
from prestress_ui.views import laws
from prestress_ui.views.importing import importer
from prestress_ui.widgets import alerts, display, forms, grids, show

TABS: dict[str, Kind] = {"Creep test": "creep", "Shrinkage test": "shrinkage"}


def _fit(member: Member, concrete: str, kind: Kind) -> None:
    if (part := member.first_part_of(concrete)) is None:
        show.info(laws.UNUSED)
        return
    alerts.warnings(findings_of_test(member, part, kind))
    if fit := getattr(part.fits, kind):
        display.metrics([(label, value, "") for label, value in fit_totals(fit)])
        display.chart(fit_sketch(part, kind, member.project.units), f"{kind.capitalize()} test")
        show.caption(
            "The scale multiplies the law for the member too, at its own size, humidity and ages. "
            "The misfit is the root mean square of the differences, over the mean reading. "
            "“All laws” gives both for every law."
        )


def tab(member: Member, concrete: str, kind: Kind) -> None:
    session, table = state.current(), TEST_TABLES[f"{kind}-test"](concrete)
    path, name = place_of_test(table), f"{table.name} {concrete}"
    test = paths.get(session.draft, path)
    if test is None:
        show.text(
            f"Import or type the readings of a {table.name}. The {kind} law is then scaled to "
            "them, and supplies the member's size, other ages and later years."
        )
    else:
        _fit(member, concrete, kind)
    left, right = show.columns([2, 3], gap="large")
    with left:
        forms.nested(("concretes", concrete, kind), across=1)
        if test is not None:
            forms.fields(path, (*SPECIMEN, *["referred_to"] * ("coefficients" in test)), across=1)
            remove = partial(session.edit, {path: None})
            show.button("Remove this test", remove, about=name, icon="delete")
    with right:
        grids.grid(table, name)
    importer(table, name)
