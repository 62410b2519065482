"""A file to a design code. All limits are second-hand."""
