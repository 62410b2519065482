"""Actions that come and go, and cause no creep: the live load and the temperature gradient."""
