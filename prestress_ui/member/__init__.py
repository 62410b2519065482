"""What the member is, in drawings, words and tables. Nothing here needs a result."""
