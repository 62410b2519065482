"""Work built on the methods: estimates, sweeps, scatter, fitting and restraint formulas."""
