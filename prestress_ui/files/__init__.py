"""Opening, saving and sharing a project, and exporting its results."""
