"""The velocity and acceleration polygons: planned from the graph, closed by intersecting lines."""
