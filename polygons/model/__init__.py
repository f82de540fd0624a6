"""The mechanism and what is given of it: frozen data, in SI."""
