"""This paper: its toys, its claims, the readings of its lost settings, and the shipped runs."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
