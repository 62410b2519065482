"""The live load, placed by influence lines where it is worst."""
