"""This paper: its toys, its claims, the readings of its lost settings, and the shipped runs."""

from .._lazy import offer

__getattr__, __dir__, __all__ = offer(__name__, __file__)
