"""Exam variants: drawn from the ranges of the parameters, each with its paper and its key."""
