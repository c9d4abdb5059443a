"""Questions about one problem: which method suits it, and how the methods differ on it."""
