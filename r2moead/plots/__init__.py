"""Drawing code, kept out of the notebooks so that they can show the algorithms."""

from .._lazy import offer

__getattr__, __dir__, __all__ = offer(__name__, __file__)
