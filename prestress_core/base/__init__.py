"""Units, errors, input fields and the calculation sheet: what every other layer stands on."""
