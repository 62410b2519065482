"""Reading tables and drawings into a project."""
