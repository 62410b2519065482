"""What a column of each table can mean, and the words by which a heading says so.

A pattern is matched against a heading's words: in lower case, with single spaces and no unit.
"""

from dataclasses import replace

from prestress_core.base import units as u
from prestress_ui.grids.table import Table
from prestress_ui.importing.tables import phrases as p
from prestress_ui.importing.tables.meaning import Meaning, along, either_order, levels, own, some
from prestress_ui.importing.tables.specimen_meanings import CREEP_TEST, SHRINKAGE_TEST

_DAYS = (
    own(
        "day",
        "days|(project|load(ing)?) day|day (no|applied)|applied( on)?|time|t|elapsed( time| days)?",
    ),
    Meaning(
        "since_transfer",
        "Days since transfer",
        u.DAYS,
        "(days?|time|age) (after|since|from) (release|transfer|stressing|detensioning)",
        instead_of="day",
    ),
    Meaning(
        "age",
        "Age of the concrete",
        u.DAYS,
        "((concrete|girder|beam) )?age( of concrete| at loading| days)?"
        "|(days?|time) (after|since|from) cast(ing)?",
        r"\bage\b",
        "day",
    ),
    Meaning("date", "Date", None, r"(\w+ )?date( .*)?|date ?time|time ?stamp", "", "day"),
    Meaning("clock", "Time of day", None, "time of day"),
)
_LONG_FORM = (
    Meaning("kind", "Kind of each value", None, "kind|(load )?type|quantity|measurement|variable"),
    Meaning("value", "Value, of that kind", None, "value|reading|result|magnitude|measured"),
)
_ANYWHERE = (
    Meaning("unit", "Unit of each line", None, "units?"),
    Meaning("inches", "Inches, after a column of feet"),
)
_AREAS = (
    Meaning("area_total", "Area of all", u.AREA, either_order(p.AREA, p.ALL), "", "area"),
    own("area", p.AREA, "area"),
    Meaning("area_each", "Area of one", u.AREA, either_order(p.AREA, p.ONE), "", "area"),
)
_INDEX = Meaning("index", "Running number", None, "index|(strand|bar) (no|nr|number|id)|s no")

_TENDONS = (
    own("name", f"{p.NAME}|cable|(row|tendon|cable|group|layer) (no|number|id|name|mark|ref)"),
    _INDEX,
    own("strand", "(strand |nominal )?(size|dia|diam|diameter|ø)|strand type", "diam|size"),
    own("count", p.COUNT, f"strands|^{p.NO} ", "Number of strands"),
    some("straight", "straight"),
    some("harped", "harped|draped|deflected|depressed"),
    Meaning(
        "ducts",
        "Tendons like this",
        u.NUMBER,
        f"({p.NO} (of )?)?(tendons|cables|ducts)( {p.PER_WEB})?",
    ),
    *_AREAS,
    own(
        "stress",
        "(initial|jack|jacking|strand) (stress|ratio|level)|stress (at jack(ing)?|ratio|level)"
        "|fpbt|f pj|(σ|sigma) ?p? ?(0|max)|jacking|jack|fpj|f ?[ps]i",
        "stress|^fpo$",
        unless=p.AFTER_LOSSES,
    ),
    Meaning("force_total", "Force in all", u.FORCE, either_order(p.FORCE, p.ALL), "", "stress"),
    Meaning("force_each", "Force in one", u.FORCE, either_order(p.FORCE, p.ONE), "", "stress"),
    Meaning(
        "force",
        "Jacking force",
        u.FORCE,
        f"{p.FORCE}|jacking",
        "force|pull|^pi$",
        "stress",
        p.AFTER_LOSSES,
    ),
    *levels("y"),
    *levels("y_end", " at the ends", p.AT_END),
    *levels("y_mid", " at the middle", p.AT_MID),
    Meaning("shape", "Straight, harped or parabolic", None, "shape|profile|pattern"),
    own(
        "harp_at",
        f"{p.HARP}( distance| location)?( from (each |the )?ends?)?",
        "harp|hold",
        "Harp point, from each end",
        f"{p.NOT_FROM_START}|force|height|angle|strands",
    ),
    Meaning(
        "harp_from_mid",
        "Harp point, from midspan",
        u.LENGTH,
        f"{p.HARP}( distance| location)? {p.FROM_MID}",
        f"(harp|hold|drape).*{p.FROM_MID}",
        "harp_at",
    ),
    Meaning(
        "harp_spacing",
        "Distance between harp points",
        u.LENGTH,
        f"((distance|length) )?between {p.HARP}|{p.HARP} spacing",
        "^(?=.*(harp|hold)).*(between|spacing)",
        "harp_at",
    ),
    own(
        "debond",
        "(debond(ed|ing)?|shield(ed|ing)|sheath(ed|ing)?|blanket(ed)?) (length|len|for)"
        "( each end)?|debonding|length debonded",
        p.DEBONDED,
        unless=p.FROM_MID,
    ),
    Meaning(
        "debonded_count",
        "Strands debonded",
        u.NUMBER,
        either_order(f"{p.NO}( of)?( strands)?|strands", "debonded( strands)?|shielded|sheathed"),
        p.DEBONDED,
        unless="length",
    ),
    own("x", p.ACROSS, title="Sideways position"),
    own("jacking", "(jacking|stressing|live|stressed) ends?|stressed from"),
    own("friction", "μ|mu|friction (μ|mu|coeff(icient)?)|coefficient of friction", "friction"),
    own("wobble", "k|wobble (k|coeff(icient)?)", "wobble"),
    Meaning(
        "wobble_angle",
        "Unintentional angle, to multiply by μ",
        u.PER_LENGTH,
        "unintentional (angle|angular displacement)( k)?",
        "unintentional",
        "wobble",
    ),
    own("anchor_set", "set|seating( loss)?|draw in|(anchor(age)?|wedge) (set|slip|draw in)"),
    own("order", "(stressing )?(order|sequence)"),
    own("stressed_day", "stressing day|day stressed|stressed (at|on)( day)?"),
    own("transfer_day", "release day"),
    own("bonded", "bond( type)?|bonding|(bonded|grouted) (or )?(unbonded|ungrouted|y n|yes no)"),
    Meaning("is_unbonded", "Unbonded, yes or no"),
    Meaning("bond_and_kind", "Kind and bond, such as 'unbonded PT'"),
    own(
        "grouted_day",
        "grout(ing)?( on)? day|day (of )?grout(ed|ing)|grouted (at|on)( day)?",
        r"^grouting$|^(?=.*grout).*\b(days?|age|date|time)\b",
    ),
    own(
        "cut_day",
        "(cutting|removal) day|day (of )?(cut(ting)?|remov(ed|al))|(cut|removed) (at|on)( day)?",
        r"^cut$|^(?=.*\bcut(ting)?\b).*\b(days?|age|date|time)\b",
    ),
)
_BARS = (
    own("name", f"{p.NAME}|location|bar mark"),
    _INDEX,
    Meaning(
        "size",
        "Bar size",
        None,
        "(bar |rebar |type (and )?)?(size|dia|diameter|ø)|rebar|reinforcement",
    ),
    own("spacing", "(bar )?(spacing|pitch|centres)"),
    Meaning("count", "Number of bars", u.NUMBER, f"{p.COUNT}|{p.NO}|n", f"bars|^{p.NO} "),
    *_AREAS,
    *levels("y"),
    own("x", p.ACROSS, title="Sideways position"),
)
_LOADS = (
    own("name", f"{p.NAME}|load (name|case|description)|case|component|source"),
    *_DAYS,
    own(
        "uniform",
        "w|q|load|weight|value|magnitude|(uniform|distributed|line|dead) load|sdl|intensity",
        "uniform|udl|load|weight",
    ),
    own("point", "p|load|weight|value|magnitude|force|concentrated( load)?", "point|load"),
    Meaning("pressure", "Load on an area", u.STRESS, "(area )?load|pressure|weight", "", "uniform"),
    Meaning("component", "One of several uniform loads", u.LINE_LOAD, repeats=True),
    Meaning("width", "Tributary width", u.LENGTH, "((tributary|trib|loaded) )?width"),
    Meaning("count", "How many of it", u.NUMBER, "qty|count|number of"),
    own("start", "(start|from) (x|at)|x (start|from)|x1", "start", "Start", p.NOT_FROM_START),
    own(
        "end",
        "(end|to) (x|at)|x (end|to)|x2",
        r"(?<!from )(?<!left )\bend\b",
        "End",
        p.NOT_FROM_START,
    ),
    *along(
        "at",
        f"(x|location|distance|station)( {p.FROM_START})?",
        "position|location|distance",
        "Position of the point load",
    ),
    own("axial", "axial (force|load)", "axial"),
    own("moment_x", "m|moment", "moment"),
    own("settlement", "((support|pier|imposed) )?settlement|settles", "settle|displacement"),
    Meaning("lift", "Jacking, upward", u.SIZE, "jack(ing|ed)?( up)?|(jack(ing)? )?lift", "jack"),
    own("support", "pier|bearing|(at|of) support|support (name|id|no)"),
    *_LONG_FORM,
)
_MEASUREMENTS = (
    *_DAYS,
    replace(own("camber", p.READING.format("camber|hog")), repeats=True),
    Meaning(
        "deflection",
        "Deflection",
        u.SIZE,
        p.READING.format("deflection|defl|displacement|sag"),
        repeats=True,
    ),
    replace(own("strain", p.READING.format("strain|ε"), "ga[ug]+e|^(sg|vwg?) ?\\d"), repeats=True),
    Meaning("shortening", "Strain, shortening positive", u.NUMBER, repeats=True),
    replace(own("force", p.READING.format("force|load cell")), repeats=True),
    *along("x", f"(station|location|distance|chainage)( {p.FROM_START})?", "position|location"),
    own("y", f"{p.HEIGHT}|ga(ug|g)e (y|height|level)", "height", unless=p.NOT_HEIGHT),
    Meaning("depth", "Gauge depth from the top", u.SIZE, f"(gauge )?({p.DEPTH})", "", "y"),
    own("taken", "(before|pre) (or )?(after|post)( (the )?(event|pour))?"),
    Meaning("gauge", "Gauge or place, by name", None, "(ga(ug|g)e|sensor|point)( id| no| name)?"),
    *_LONG_FORM,
)
_MORE = {
    "creep test": CREEP_TEST,
    "shrinkage test": SHRINKAGE_TEST,
    "tendons": _TENDONS,
    "bars": _BARS,
    "loads": _LOADS,
    "measurements": _MEASUREMENTS,
    "schedule": (
        own("item", "part|element|component"),
        own("event", "activity|stage|task"),
        *_DAYS,
    ),
    "outline": (
        own("x", "x coord|horizontal|across"),
        own("y", "y coord|z( coord(inate)?)?|vertical|height|elevation"),
        Meaning("depth", "Depth from the top", u.SIZE, p.DEPTH, "", "y"),
        own(
            "void",
            "(loop|ring|contour|polygon|boundary|void|hole|opening)( name| no| id| number)?",
            title="Outline or void",
        ),
    ),
    "profile": (
        *along(
            "x", f"chainage|sta|position|location|distance {p.FROM_START}|x coord(inate)?", "dist"
        ),
        *levels("y"),
    ),
}


def meanings_of(table: Table) -> dict[str, Meaning]:
    """Of two that give the same thing, the earlier is preferred."""
    found = {meaning.key: meaning for meaning in (*_MORE[table.name], *_ANYWHERE)}
    for column in table.columns:
        more = found.get(column.key, own(column.key))
        title = more.title or column.title
        found[column.key] = replace(more, title=title, dimension=column.dimension, column=column)
    return found
