"""What a column of a creep or shrinkage test can mean. Words that two share raise a question."""

from prestress_core.base import units as u
from prestress_ui.importing.tables.meaning import Meaning, own

_ANY_TIME = "days?|time|t|age|(test|elapsed) (time|days|age)|elapsed"
_A_TIME = r"\b(days?|time|age|duration)\b"
_AGE = (
    f"{_ANY_TIME}|(concrete|specimen) age|age of (concrete|specimen)"
    "|(days?|time|age) (after|since|from) cast(ing)?"
)
_UNDER_LOAD = (
    f"{_ANY_TIME}|(days?|time|duration) (under|after|since|from|of) load(ing)?|days loaded"
    "|load(ing)? (duration|time)|t t ?[0o]"
)
_DRYING = (
    f"{_ANY_TIME}|(days?|time|duration) (of|after|since|in) (drying|air)|days dried"
    "|drying( (time|days|duration|period))?|t t ?[cs0o]"
)
_ANY_STRAIN = "((mean|average|measured) )?(strain|ε)"
_TOTAL_STRAIN = f"{_ANY_STRAIN}|total( strain)?|loaded( specimens?)?( strain)?"
_COEFFICIENT = "creep( coeff| factor)?|(creep coefficient )?(ø|phi)( t t ?[0o])?"
_COMPLIANCE = "(total|creep) compliance|creep function|j( t t ?[0o])?"
_BY_LOAD = f"{_TOTAL_STRAIN}|load induced strain|elastic (and |plus )?creep( strain)?"
_CONTROL = "(shrinkage|control|unloaded|companion)( specimens?)?( strain)?"
_ELASTIC = "(elastic|initial|instantaneous)( elastic)?( strain)?"
_SHRINKAGE = (
    "((mean|average|drying|free|total) ){0,2}(shrinkage( strain)?|shortening|length change)"
    f"|{_ANY_STRAIN}"
)

_OF_EITHER = (
    Meaning("concrete_age", "Age of the concrete", u.DAYS, _AGE, _A_TIME, "duration"),
    own("drying_age", "age at (start of )?drying|(end|days) of curing|t ?[cs]"),
    own("volume_to_surface", "v s|volume (to )?surface( ratio)?"),
    own("humidity", "rh|relative humidity"),
)


def _strain(key: str, title: str, words: str, hint: str = "strain") -> Meaning:
    return Meaning(key, title, u.MICROSTRAIN, words, hint, "specific_creep")


CREEP_TEST = (
    own("duration", _UNDER_LOAD, _A_TIME),
    own("specific_creep", "creep( compliance)?|unit creep|creep per unit stress", "creep"),
    Meaning("coefficient", "", u.NUMBER, _COEFFICIENT, "creep", "specific_creep"),
    _strain("creep_strain", "Creep strain alone", f"creep|{_ANY_STRAIN}", "creep|strain"),
    Meaning(
        "compliance",
        "Elastic and creep strain for a unit stress",
        u.COMPLIANCE,
        _COMPLIANCE,
        "compliance",
        "specific_creep",
    ),
    _strain("load_strain", "Elastic and creep strain", _BY_LOAD),
    _strain("total_strain", "Elastic, creep and shrinkage strain", _TOTAL_STRAIN),
    Meaning("control", "Strain of the unloaded specimen", u.MICROSTRAIN, _CONTROL),
    Meaning("elastic_strain", "Elastic strain at loading", u.MICROSTRAIN, _ELASTIC),
    Meaning("stress", "Stress on the specimen", u.STRESS, "(applied|sustained) stress"),
    own("loading_age", "t ?[0o]"),
    *_OF_EITHER,
)
SHRINKAGE_TEST = (
    own("duration", _DRYING, _A_TIME),
    own("shrinkage", _SHRINKAGE, "shrink|strain|length change"),
    *_OF_EITHER,
)
