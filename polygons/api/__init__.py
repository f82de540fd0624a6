"""The Python API: thin, stable shells round the model and the analysis."""
