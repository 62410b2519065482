"""Edits of a project's content, each with what an engineer expects to follow."""
