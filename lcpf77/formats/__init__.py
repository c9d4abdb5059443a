"""Reading and writing problems and solutions: one module for each format."""
