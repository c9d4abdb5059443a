"""The default solver: a sequence of stages, each of which can also be picked by name."""
