"""All the laws together: for a concrete on Materials, and for the member on Compare methods."""

from collections.abc import Mapping
from functools import partial

from prestress_core import Result
from prestress_core.analysis import remember
from prestress_core.base.units import SIZE, STRESS, Dimension
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_core.studies import by_law
from prestress_ui.materials import laws as charts
from prestress_ui.materials import laws as tables
from prestress_ui.plotting import TimeAxis
from prestress_ui.results.charts import camber_title
from prestress_ui.session.state import Session
from prestress_ui.text.markup import bullets
from prestress_ui.text.table import place_of
from prestress_ui.text.writing import with_unit
from prestress_ui.widgets import display, show

TAB = "By law"
UNUSED = "No part uses this concrete yet. Choose it on the Section page to see its curves."
_LOSSES = {"loss": "Actual loss", "loss_excluding_loads": "Loss excluding loads"}


def curves_of(member: Member, part: ConcretePart, kind: by_law.Kind) -> by_law.LawCurves:
    compute = partial(by_law.law_curves, part, kind)
    return remember(member.project, ("laws", part.name, kind), compute)


def _how(part: ConcretePart, kind: by_law.Kind, member: Member) -> str:
    c, units = part.conditions, member.project.units
    modulus = STRESS.text(float(part.modulus(part.spec.cast_day + c.transfer_age)), units)
    how = {
        "creep": f"Loaded at age {c.transfer_age:.4g}. The sources refer their coefficients to "
        "different moduli, so each law's creep strain is divided here by one elastic strain: that "
        f"at loading, at this project's {modulus}.",
        "shrinkage": f"Cured until age {c.curing_days:.4g}. Some laws count shrinkage before then.",
        "modulus": "From the strength of this concrete, unless the law brings its own value.",
    }[kind]
    is_tested = getattr(part.concrete, f"{kind}_test", None) is not None
    return how + " Every law is scaled to your test." * is_tested


def concrete_tab(member: Member, concrete: str) -> None:
    if (part := member.first_part_of(concrete)) is None:
        show.info(UNUSED)
        return
    units = member.project.units
    show.caption(
        f"For part “{part.name}”: a volume-to-surface ratio of "
        f"{SIZE.text(part.conditions.volume_to_surface, units, 3)}, at "
        f"{part.conditions.humidity:g} % humidity. Choose a law on the Concrete tab."
    )
    for kind in tables.SHOWN:
        found = curves_of(member, part, kind)
        show.subheader(kind.capitalize())
        display.chart(charts.laws_sketch(found, kind, units), f"{kind.capitalize()} by each law")
        show.caption(_how(part, kind, member))
        display.table(tables.last_values(found, kind, units))
        show.caption(bullets(tables.remarks(found.curves, found.left_out)))


def _computed(own: Result, x: float | None) -> by_law.LawResults:
    member = own.member
    compute = partial(by_law.results_by_law, own, x)
    key = ("by law", member.asked_days, x)
    return remember(member.project, key, compute)


def _by_method(results: Mapping[str, Result], quantity: str) -> dict[str, float]:
    values = {
        METHODS[name].label: by_law.compared_values(r) for name, r in results.items() if not r.void
    }
    return {label: float(own[quantity][-1]) for label, own in values.items() if quantity in own}


def _shown(own: Result, meaning: str) -> dict[str, tuple[str, Dimension]]:
    """The sources' own totals are not alike, so the actual loss stands in for them."""
    loss = meaning if meaning in _LOSSES else "loss"
    shown = {loss: (f"{_LOSSES[loss]} {place_of(own.member)}", STRESS)} if own.gives(loss) else {}
    return shown | ({"camber": (camber_title(own), SIZE)} if own.gives("deflection") else {})


def member_tab(session: Session, member: Member, results: Mapping[str, Result]) -> None:
    """`results` are those of the methods on the page."""
    own, units = display.result_of(member, "ghali"), member.project.units
    found, shown = _computed(own, session.view.x), _shown(own, session.view.meaning)
    time = TimeAxis(member, session.view.linear)
    for quantity, (title, dimension) in shown.items():
        show.subheader(f"{title}, by each law")
        finals = {"law": found.finals(quantity), "method": _by_method(results, quantity)}
        doubts = tables.spread_within_range(found, quantity, dimension, units)
        for (noun, values), column in zip(finals.items(), show.columns(2), strict=True):
            size, ends = tables.spread(values, f"{noun}s", dimension, units)
            with column:
                show.metric(f"Spread by {noun}, last day", size)
                show.caption(f"{ends} {doubts}" if noun == "law" else ends)
        drawn = charts.results_sketch(found, quantity, with_unit(title, dimension, units), time)
        display.chart(drawn, f"{title} by each law")
    show.caption(
        "Each curve is step-by-step, with one source's creep and shrinkage in every concrete, "
        "scaled to any test. The modulus and relaxation stay the project's. The methods are those "
        "chosen above; most bring their own laws, so their spread is partly one of laws too."
    )
    display.table(tables.last_results(found, shown, units))
    if found.results[0].key == by_law.CUSTOM:
        show.caption(tables.own_choice(member))
    show.caption(bullets(tables.remarks(found.results, found.left_out)))
