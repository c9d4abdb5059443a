"""Every solution of a small problem: a search over faces, exact but screened in doubles."""
