"""Laying out, running and exporting the notebooks."""
