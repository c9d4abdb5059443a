"""The front doors, which validate a call and hand it to a solver."""
