"""The whole range of motion: the same construction, run on arrays."""
