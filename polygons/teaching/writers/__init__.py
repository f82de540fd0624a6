"""A document as a file: PDF by typst, one HTML page, or Markdown with its figures."""
