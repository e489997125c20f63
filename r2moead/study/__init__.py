"""Any experiment: its settings, runner, store, statistics and tables."""

from .._lazy import offer

__getattr__, __dir__, __all__ = offer(__name__, __file__)
