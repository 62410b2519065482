"""A project's inputs in an engineer's words.

The tables are read off the model's own fields, so a new key appears unless it is left out by name.
"""
