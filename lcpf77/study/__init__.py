"""The report's experiment (section 6), run again, and the questions that it left open."""
