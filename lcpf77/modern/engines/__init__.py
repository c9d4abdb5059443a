"""The ways of finding a point. Each proposes, and the finish decides."""
