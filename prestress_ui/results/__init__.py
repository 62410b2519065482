"""One method's results: losses, stresses, camber and forces."""
