"""Where everything is: closed form for dyads, iteration for larger groups, and the choice of assembly."""
