"""What a notebook needs, and running the notebooks."""

from .._lazy import offer

__getattr__, __dir__, __all__ = offer(__name__, __file__)
