"""What may be claimed of an answer: that it solves, that none exists, and how far off it is."""
