"""What a member is, in a few words to a subject. It holds no result."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby

from prestress_core import Project
from prestress_core.analysis import Analysis
from prestress_core.base.errors import listed
from prestress_core.base.units import AREA, FORCE, LENGTH, LINE_LOAD, SIZE, STRESS, Units
from prestress_core.checks.load_combinations import combinations
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.project.items import Tendon
from prestress_core.project.layout import Layout
from prestress_core.project.loads import Load, PointLoad, Settlement, UniformLoad, is_surfacing
from prestress_core.project.scheme import final_spans
from prestress_core.project.settings import ForceReading, Reading, StrainReading
from prestress_core.project.supports import same_place
from prestress_core.results.stages import final_in_words
from prestress_core.section.shapes import Deck, Standard
from prestress_core.section.standard import GIRDERS
from prestress_ui.member.live_load import live_load_in_words
from prestress_ui.text.writing import plural

MOST_LISTED = 4
MOST_SPANS_LISTED = 5


def _some(texts: Iterable[str], separator: str = "; ") -> str:
    shown = list(dict.fromkeys(texts))
    if len(shown) > MOST_LISTED:
        shown[MOST_LISTED - 1 :] = [f"and {len(shown) - MOST_LISTED + 1} more"]
    return separator.join(shown)


def _span(member: Member) -> str:
    kind = member.stations.kind
    length = LENGTH.text(member.stations.length, member.project.units, 5)
    if kind == "section":
        return "section only"
    pours = len({part.pour for part in member.girders})
    words = f"{length} {'simple span' if kind == 'simple' else 'cantilever'}"
    if kind == "beam":
        words = f"{length} beam: {beam_in_words(member.project)}"
    if pours > 1:
        words += f", in {pours} pours"
    if bridge := member.core.bridge:
        spacing = LENGTH.text(bridge.spacing, member.project.units)
        words += f"; {bridge.position} of {bridge.girders} girders at {spacing}"
        words += f", skew {bridge.skew:g}°" if bridge.skew else ""
    return words


def _shape(part: ConcretePart, units: Units) -> str:
    shape, geometry = part.spec.shape, part.geometry
    if isinstance(shape, Standard):
        return GIRDERS[shape.name].label
    if isinstance(shape, Deck):
        size = f"{SIZE.text(shape.width, units)} × {SIZE.text(shape.thickness, units)}"
        return f"{size} {'deck' if part.is_deck else 'slab'}"
    kind = "drawn outline" if shape is None else str(type(shape).__doc__).splitlines()[0]
    kind = "given by properties" if geometry.stated else kind
    kind = kind if kind.startswith("I-") else kind.lower()
    return f"{kind}, {SIZE.text(geometry.top - geometry.bottom, units)} deep"


def _section(member: Member) -> str:
    units = member.project.units
    girder, decks = (
        _some((_shape(part, units) for part in parts), " + ")
        for parts in (member.girders, member.decks)
    )
    return f"{girder}, with {decks}" if decks else girder


def _steel_of(tendons: list[Tendon], units: Units) -> str:
    strands: Counter[str] = Counter()
    for tendon in (tendon for tendon in tendons if tendon.strand):
        strands[str(tendon.strand)] += tendon.count or 0
    amounts = [f"{count} × {size}" for size, count in strands.items()]
    if area := sum(tendon.area or 0.0 for tendon in tendons):
        amounts.append(AREA.text(area, units, 5))
    return " + ".join(amounts)


def _unusual(tendons: list[Tendon], layout: Layout) -> Iterator[str]:
    external = [t for t in tendons if layout.free_stretches(t)]
    kinds = {
        "harped": [t for t in tendons if t.profile.shape == "harped"],
        "draped": [t for t in tendons if t.profile.shape in ("parabolic", "parabolas", "points")],
        "debonded": [t for t in tendons if getattr(t, "debond", 0)],
        "unbonded": [t for t in tendons if not getattr(t, "bonded", True) and t not in external],
        "external": external,
        "temporary": [t for t in tendons if t.cut_day is not None],
    }
    for word, some in kinds.items():
        if len(some) == len(tendons):
            yield word
        elif some and all(tendon.count for tendon in some):
            yield f"{sum(tendon.count or 0 for tendon in some)} {word}"
        elif some:
            yield f"some {word}"


def _prestress(member: Member) -> Iterator[str]:
    units = member.project.units
    for kind in ("pretensioned", "post-tensioned"):
        if names := [name for name, spec in member.core.tendons.items() if spec.kind == kind]:
            tendons = [member.core.tendons[name] for name in counted_together(member, names)]
            stresses = sorted({tendon.stress for tendon in tendons})
            ends = dict.fromkeys(STRESS.text(s, units, 5) for s in (stresses[0], stresses[-1]))
            words = _steel_of(tendons, units)
            if len(tendons) < len(names):
                words += " at the fullest section"
            if kind != "pretensioned" and len(tendons) > 1:
                words += f" in {len(tendons)} tendons"
            if unusual := ", ".join(_unusual(tendons, member.layout)):
                words += f" ({unusual})"
            yield f"{words}, {kind} to {' to '.join(ends)}"


def strength_symbols(project: Project) -> tuple[str, str]:
    """At 28 days and at transfer, as the project's code writes them."""
    return ("fck", "fck(t)") if project.checks.code == "eurocode-2" else ("f′c", "f′ci")


def _strengths(member: Member) -> Iterator[str]:
    units, (f_c, f_ci) = member.project.units, strength_symbols(member.project)
    for part in (*member.girders, *member.decks):
        concrete = member.core.concretes[part.spec.concrete]
        early = concrete.strength_at_transfer
        text = f"{'deck' if part.is_deck else f_c} {STRESS.text(concrete.strength, units)}"
        if ("concretes", part.spec.concrete, "strength") in member.project.assumed:
            text += " (assumed)"
        yield text + (f", {f_ci} {STRESS.text(early, units)}" if early else "")


def _climate(member: Member) -> str:
    """Humidity matters only to a law that gives creep or shrinkage from it."""
    concrete = member.girders[0].concrete
    creep, shrinkage = concrete.creep, concrete.shrinkage
    if creep.law == "given" and shrinkage.law == "given":
        return f"φ {creep.value:.4g}, εsh {shrinkage.value * 1e6:.4g} µε"
    return f"{member.project.environment.humidity:.4g} % humidity"


def _changes_of_system(project: Project) -> Iterator[str]:
    supports, tendons = project.supports.values(), project.tendons.values()
    days = {
        "grouting": [getattr(tendon, "grouted_day", None) for tendon in tendons],
        "supports placed": [support.from_day for support in supports],
        "supports removed": [support.until_day for support in supports],
        "tendons cut": [tendon.cut_day for tendon in tendons],
        "strand area lost": [tendon.area_loss_day for tendon in tendons],
        "prestress known": [tendon.effective_day for tendon in tendons],
    }
    return (f"{what} {when}" for what in days if (when := day_range(days[what])))


def _days(member: Member) -> Iterator[str]:
    if days := day_range(member.tendons.acts_from):
        what = "release" if member.tendons.pretensioned.all() else "stressing"
        yield f"{what} on day {days}"
    yield from dict.fromkeys(f"deck pour {d.spec.weighs_from:.7g}" for d in member.decks[:2])
    yield from _changes_of_system(member.project)
    yield final_in_words(member.core.end_day)


def surfacing_counts(member: Member) -> bool:
    """Tell whether a wearing surface has a load factor of its own."""
    return any(factors.surfacing != factors.dead for factors in combinations(member))


def _load(name: str, load: Load, units: Units, by_kind: bool) -> str:
    if isinstance(load, Settlement):
        moves = "settles" if load.value >= 0 else "jacked up"
        return f"{load.support} {moves} {SIZE.text(abs(load.value), units)} on day {load.day:.7g}"
    words = name
    if isinstance(load, UniformLoad | PointLoad):
        dimension = LINE_LOAD if isinstance(load, UniformLoad) else FORCE
        words += f" {dimension.text(load.value, units)}"
    if by_kind:
        words += " (DW)" if is_surfacing(load) else " (DC)"
    return f"{words} from day {load.day:.7g}"


def loads_in_words(member: Member) -> str:
    units, by_kind = member.project.units, surfacing_counts(member)
    sustained = _some(_load(name, load, units, by_kind) for name, load in member.core.loads.items())
    return f"{sustained or 'self-weight'}; {live_load_in_words(member)}"


def day_range(days: Iterable[float | None]) -> str:
    """Write '3' or '3 to 10', or nothing if there is no day."""
    known = sorted({day for day in days if day is not None})
    return " to ".join(f"{day:.7g}" for day in dict.fromkeys(known[:1] + known[-1:]))


def _counted(count: int, noun: str) -> str:
    return f"{count} {plural(noun, count)}"


def _lengths(project: Project, values: Iterable[float], word: str) -> str:
    return f"{word.join(f'{value:.5g}' for value in values)} {LENGTH.label(project.units)}"


def _spans(project: Project) -> Iterator[str]:
    spans = [round(end - start, 6) for start, end in final_spans(project)]
    if len(set(spans)) == 1 or len(spans) > MOST_SPANS_LISTED:
        ends = dict.fromkeys((min(spans), max(spans)))
        yield f"{_counted(len(spans), 'span')} of {_lengths(project, ends, ' to ')}"
    elif spans:
        yield f"spans of {_lengths(project, spans, ' + ')}"


def _overhangs(project: Project) -> Iterator[str]:
    places = sorted(s.at for s in project.supports.values() if s.until_day is None)
    ends = ((places[0], 0.0), (project.member.length or 0.0, places[-1]))
    if arms := [round(a - b, 6) for a, b in ends if not same_place(a, b)]:
        noun = plural("overhang" if len(places) > 1 else "arm", len(arms))
        yield f"{noun} of {_lengths(project, dict.fromkeys(arms), ' and ')}"


def _continuity(project: Project) -> Iterator[str]:
    joints = project.joints.values()
    closed = day_range(joint.closed_day for joint in joints)
    staying = sorted(joint.kind for joint in joints if joint.closed_day is None)
    if closed:
        what = "joints closed" if staying else "made continuous"
        yield f"{what} on {'days' if ' to ' in closed else 'day'} {closed}"
    elif not staying and len(final_spans(project)) > 1:
        yield "continuous"
    for kind, alike in groupby(staying):
        yield f"{_counted(len(list(alike)), kind)} left open"


def beam_in_words(project: Project) -> str:
    supports = project.supports.items()
    fixed = [name for name, s in supports if s.kind == "fixed" and s.until_day is None]
    temporary = sum(support.until_day is not None for _, support in supports)
    words = [*_spans(project), *_overhangs(project), *_continuity(project)]
    if fixed:
        words.append(f"fixed at {listed(fixed, 3)}")
    if temporary:
        words.append(_counted(temporary, "temporary support"))
    return ", ".join(words)


def counted_together(member: Member, names: list[str]) -> list[str]:
    """The strands of a beam's precast spans do not add up: these are its fullest section's."""
    tendons = member.tendons
    indices = [tendons.names.index(name) for name in names]
    if member.stations.kind != "beam" or not tendons.pretensioned[indices].all():
        return names
    present = tendons.present[:, indices]
    fullest = present[(present @ tendons.area[indices]).argmax()]
    return [name for name, there in zip(names, fullest, strict=True) if there]


def describe(project: Project) -> list[tuple[str, str]]:
    member = Analysis(project).member
    return [
        ("Member", _span(member)),
        ("Section", _section(member)),
        ("Prestress", "; ".join(_prestress(member)) or "none"),
        ("Concrete", f"{_some(_strengths(member))}; {_climate(member)}"),
        ("Schedule", ", ".join(_days(member))),
        ("Loads", loads_in_words(member)),
    ]


def gauge(reading: Reading, units: Units) -> str:
    words = [reading.kind.capitalize()]
    if isinstance(reading, ForceReading):
        words.append(f"in {reading.tendon or 'all tendons'}")
    if reading.kind == "reaction":
        words.append(f"of {reading.support}")
    if isinstance(reading, StrainReading):
        words.append(f"at y = {reading.y:g} {SIZE.label(units)}")
    if reading.x is not None:
        words.append(f"at x = {reading.x:g} {LENGTH.label(units)}")
    return " ".join(words)
