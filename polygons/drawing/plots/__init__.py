"""Graphs: drawn on a matplotlib Figure, and recorded as primitives so that every writer can take them."""
