"""Reading fronts from the files that people and other tools write."""

from .reading import read_front

__all__ = ["read_front"]
