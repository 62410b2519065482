"""What the name of a layer or a block says of the things in it."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal, TypeAlias

from prestress_core.base.errors import quote
from prestress_ui.importing.drawings.model import Style

Meaning: TypeAlias = Literal["notes", "a border", "ducts", "steel", "voids", "concrete"]

# Whole words, with or without an s; * stands for any ending. The first meaning that fits wins,
# so BEAM-REBAR is steel and REBAR-TEXT is notes.
_WORDS: dict[Meaning, str] = {
    "notes": "dim dimension* anno* text* txt note label* leader hatch* patt* center centre cen cl "
    "centerline centreline cntr axis axes achse* grid* symbol* arrow* construction cota cote "
    "bemass* schraff* logo",
    "a border": "border* frame title* ttlb sheet viewport rahmen cartouche cajetin",
    "ducts": "duct* sheath* hullrohr* gaine vaina bainha",
    "steel": "bar rebar* rbar reinf reinforcement reinforcing reo rft steel strand* tendon* wire "
    "cable stirrup* link tie hoop spiral mesh cage ligature lig pt prestress prestressing "
    "bewehr* bugel* buegel* spannglied* litze* stahl armatur* armadura* acier etrier cadre toron "
    "estribo acero staff* trefol* wapening beugel",
    "voids": "void* hole core opening cell hohlraum* offnung* aussparung* vide alveol* hueco",
    "concrete": "concrete conc outline section girder beam deck slab beton hormigon concreto",
}
_PATTERNS = {
    meaning: re.compile(rf"\b(?:{'|'.join(words.replace('*', '[a-z]*').split())})s?\b")
    for meaning, words in _WORDS.items()
}
NOT_CONCRETE = ("notes", "a border", "ducts", "steel")


def words(name: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)
    plain = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", spaced.casefold()))
    return " ".join(re.findall(r"[^\W\d_]+", plain))


@lru_cache(maxsize=1024)
def _meaning(name: str) -> Meaning | None:
    spelled = re.sub(r"hollow ?core|voided", "slab", words(name))
    return next((meaning for meaning, known in _PATTERNS.items() if known.search(spelled)), None)


def named(style: Style, beside: Style | None = None) -> tuple[Meaning | None, str]:
    """The meaning, and the reason to give. Names shared with `beside` tell nothing apart."""
    shared = (beside.layer, *beside.blocks) if beside else ()
    names = [("layer", style.layer), *(("block", name) for name in reversed(style.blocks))]
    found = [
        (meaning, f"{kind} {quote(name)} is named for {meaning}")
        for kind, name in names
        if name not in shared and (meaning := _meaning(name))
    ]
    # A block REBAR on a layer CONCRETE is steel.
    return min(found, key=lambda each: each[0] == "concrete", default=(None, ""))


def may_be_concrete(style: Style) -> bool:
    return not style.dashed and named(style)[0] not in NOT_CONCRETE
