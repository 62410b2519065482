"""What a method computes over a member's life, and the quantities that follow from it."""
