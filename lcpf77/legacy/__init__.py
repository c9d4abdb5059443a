"""The 1984 methods, exactly as published: compiled, in VAX arithmetic, or in NumPy."""
