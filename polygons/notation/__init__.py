"""How things are named and worded, for the terminal and the figures alike."""
