"""Forces, work and machines."""
