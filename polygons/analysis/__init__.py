"""Solving an instant by both methods, and what can be said of the result."""
