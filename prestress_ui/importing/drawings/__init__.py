"""A part's outline and voids from a DXF drawing. `reading.py` lists the steps."""
