"""A method's result, and the named outputs: losses, stresses, camber and forces."""
