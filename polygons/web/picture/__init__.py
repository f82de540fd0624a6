"""The moving pictures: the mechanism and both polygons at any pose."""
