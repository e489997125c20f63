"""Drawing code, kept out of the notebooks so that they can show the algorithms."""

import inspect
from typing import Any

import lazy_loader

_find, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def __getattr__(name: str) -> Any:
    """Each function draws with our Matplotlib settings, whatever the user's are."""
    from .style import styled

    found = _find(name)
    if inspect.isfunction(found) and name != "use_style":
        found = globals()[name] = styled()(found)  # in place of what lazy_loader may have cached
    return found
