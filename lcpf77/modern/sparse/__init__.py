"""The stages that keep a matrix sparse."""
