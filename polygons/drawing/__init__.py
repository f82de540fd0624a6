"""Figures: primitives in millimetres, label placing, page layout, then one writer for each format."""
