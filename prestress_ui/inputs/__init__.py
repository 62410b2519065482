"""The forms of the Section, Materials and Schedule pages."""
