"""What-ifs, scatter, convergence and the fit to measurements."""
