"""The velocity and acceleration polygons, drawn from the recorded equations."""
