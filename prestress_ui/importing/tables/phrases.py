"""Phrases that headings share, as patterns over words in lower case with single spaces."""

NO = "(no|nr|num|number|qty|quantity|count)"
ONE = "((per|of one|of each|each|one|single) )?(strand|wire|bar)|each|unit"
ALL = "total|(per|of) (row|group|tendon|cable|layer)"
FORCE = (
    "((jacking|jack|initial|stressing|prestress|prestressing) )?(force|load|pull)"
    "|[pf] ?(j|jack|jacking)|p ?(0|o|max)|p"
)
AREA = "(nominal |steel )?area|aps?|as"
NAME = "mark|ref|description|designation|group|layer|item"
ACROSS = "x coord(inate)?|(lateral|horizontal) (offset|position)|x offset"
READING = r"(.* )?({})\d*( .*)?"

# Of a count that covers only some of the section
PER_WEB = "(per|(in |on )?each|one) (stem|web|leg|rib|side|face|half|flange)"
_PER_LINE = "(per|in) (row|layer|level|group|tendon|cable|duct|girder|beam|member)"
COUNT = (
    f"(qty|quantity|(total )?({NO} (of )?)?(strands|bars|wires)"
    f"|(strand|bar|wire) (count|qty|quantity))( {_PER_LINE}| {PER_WEB})?"
    f"|{NO} ((per|in) row|{PER_WEB})"
)
DEBONDED = "debond|shield|sheath|sleeve|blanket|unbond"

_STEEL = "(strands?|tendons?|cables?|wires?|bars?|rebars?|steel|ps)"
_MEMBER = "(the )?(beam|girder|member|section|unit|concrete|precast|span)"
FROM_BOTTOM = "(from|above|to) (the )?(bottom|soffit|base|bot)"
FROM_TOP = "(from|below) (the )?top"
UP = f"({FROM_BOTTOM}( fib(er|re)| of {_MEMBER})?)"
DOWN = f"{FROM_TOP}( fib(er|re)| of ({_MEMBER}|(the )?(deck|slab|topping|screed)))?"
HEIGHT = (
    f"({_STEEL} )?((y|yb|ys|z|height|ht|elevation|elev|cgs|cg|c g( s)?|ordinate|y cg)( {UP})?"
    f"|((distance|dist|position|location) )?{UP})|y coord(inate)?"
)
_LEVEL = "y|z|d|depth|distance|dist|cgs|cg|height|ht|ordinate|offset|position"
DEPTH = f"({_STEEL} )?((effective )?depth|dp|(({_LEVEL}) )?{DOWN})"
FROM_CENTROID = "(from|below|above) (the )?(centroid|neutral axis|n a|na|cgc)"
ECCENTRICITY = f"e|ecc|ep|eccentricity|({_LEVEL}|e|eccentricity) {FROM_CENTROID}"
# A level of something other than the steel's centre
_OFF_CENTRE = "(underside|invert|bottom|top) of (the )?(duct|sheath)|cover|clear"
NOT_HEIGHT = (
    f"(from|below|to|under) (the )?(\\w+ )?top|{FROM_CENTROID}|eccentricity|{_OFF_CENTRE}"
    "|(bottom|soffit|top) of (the )?(deck|topping|haunch)"
)
NOT_DEPTH = f"{FROM_BOTTOM}|{FROM_CENTROID}|{_OFF_CENTRE}"

AT_END = "(at )?(the )?(ends?|supports?|anchor(age)?s?)"
_MIDDLE = "(mid|middle|mid ?span|cent(er|re)( ?line)?|cl|c l)"
AT_MID = f"(at )?(the )?({_MIDDLE}|low point)"
FROM_MID = (
    f"(from|off|(each|either) side of) (the )?{_MIDDLE}(( of)? {_MEMBER})?"
    r"\b(?!( line)?( of)? (bearing|brg|support|pier))"
)
FROM_START = (
    f"(along|from) ({_MEMBER}|(the )?((left|start|beam|girder) )?(left|start|end|support)"
    f"( of {_MEMBER})?)"
)
NOT_FROM_START = f"{FROM_MID}|from (the )?(right|far)|between|spacing"
HARP = "(harp(ing)?|hold ?downs?|drape)( points?)?"
AFTER_LOSSES = "after (all )?(loss(es)?|transfer|release|seating|lock ?off|anchoring)"
