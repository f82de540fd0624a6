"""Forces over a sweep: their jumps and peaks, the work, and the flywheel."""
