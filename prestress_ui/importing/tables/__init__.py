"""Reading one of the project's tables from a file or a paste. `pipeline.py` has the steps."""
