"""A part's outline and voids from a DXF drawing. `reading.py` lists the steps."""

UNIT_FLAG, SCALE_FLAG = "--drawing-unit", "--drawing-scale"
ROLE_FLAG, PLACE_FLAG = "--role", "--place"
PLACES = {
    "replace": "where the part was, with the same soffit and centre line",
    "drawn": "at the drawing's own coordinates",
    "on-top": "centred on top of the other parts",
    "origin": "centred on x = 0, with its soffit at y = 0",
}
