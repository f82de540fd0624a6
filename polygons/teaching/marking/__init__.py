"""Marking a hand solution, and finding the slip behind a wrong answer."""
