"""The problem file as text: its form, its lines, and edits that keep its comments."""
