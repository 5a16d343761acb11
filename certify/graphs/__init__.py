"""Graphs: the model, the named families and the file readers."""
