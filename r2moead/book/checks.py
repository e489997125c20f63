"""Checks of a notebook's text, which inform a reader and stop a build."""

from collections.abc import Callable, Iterable

NO_LONGER = "No longer true here: "
UNKNOWN = "Unknown here: "


def expect(condition: object | Callable[[], object], sentence: str) -> None:
    """Say so, in one line, if a sentence of the text does not hold for the present values.

    The notebook goes on. The project's own builds and tests fail on any such line.

    Parameters
    ----------
    condition : bool or callable
        Whether the sentence holds. Give a function without arguments if other values could make
        the question meaningless, as when it asks for a row that is gone. If that function
        raises, the sentence does not hold.
    sentence : str
        Words from one sentence of the text, quoted as they stand, with "…" for a gap.

    Examples
    --------
    >>> expect(6 * 7 == 42, "the product is 42")
    >>> expect(lambda: [1, 2][2] == 3, "the third is 3")
    No longer true here: "the third is 3". The text describes the original values.
    """
    try:
        holds = bool(condition() if callable(condition) else condition)
    except Exception:
        holds = False
    if not holds:
        print(f'{NO_LONGER}"{sentence}". The text describes the original values.')


def is_known(value: object, known: Iterable[object], meanwhile: str = "It is left out") -> bool:
    """Tell whether a reader's value has a meaning. If not, list those that have, in one line.

    Parameters
    ----------
    value : object
        What the reader chose.
    known : iterable
        The values that have a meaning.
    meanwhile : str
        What the notebook does without it.

    Returns
    -------
    bool

    Examples
    --------
    >>> if not is_known(4, [3, 5], "We go on with 3"):
    ...     n_obj = 3
    Unknown here: 4. Choose from 3, 5. We go on with 3.
    """
    choices = list(dict.fromkeys(known))
    if value in choices:
        return True
    print(f"{UNKNOWN}{_typed(value)}. Choose from {', '.join(map(_typed, choices))}. {meanwhile}.")
    return False


def _typed(value: object) -> str:
    """As a reader would type it, which `repr` does not give for NumPy's numbers."""
    return f'"{value}"' if isinstance(value, str) else str(value)
