"""Doubts about the input, and results beyond the range of what the methods assume."""
