"""A motor, a transmission and a load, reduced to the rope."""
