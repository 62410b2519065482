"""A file to each kind of check. `registry.py`, above, lists them."""
