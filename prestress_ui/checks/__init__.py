"""The verdict, and what stands behind each check."""
