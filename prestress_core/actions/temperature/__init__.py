"""A temperature gradient: its profiles, and its short-term effects on the member."""
