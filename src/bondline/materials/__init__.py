"""Adhesives, fillers and adherends: their keys, and the values that an analysis uses."""
