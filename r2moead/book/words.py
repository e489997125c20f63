"""Wording for a caption that is computed."""

from collections.abc import Iterable


def listed(things: Iterable[object], none: str = "none") -> str:
    """Write some things as a list in a sentence.

    Parameters
    ----------
    things : iterable
        What to list.
    none : str
        What to say if there is nothing.

    Returns
    -------
    str

    Examples
    --------
    >>> listed("abc"), listed("a"), listed([], none="nobody")
    ('a, b and c', 'a', 'nobody')
    """
    words = [str(thing) for thing in things]
    if len(words) < 2:
        return words[0] if words else none
    return f"{', '.join(words[:-1])} and {words[-1]}"
