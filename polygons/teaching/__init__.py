"""Worked solutions, marking and exam variants. All read the construction that the solver recorded."""
