"""The mechanism in textbook symbols."""
