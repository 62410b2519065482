"""Parts of a project as tables, which the editable grids and the importers share."""
