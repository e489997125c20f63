"""Checks of a notebook's text, which inform a reader and stop a build."""

from collections.abc import Callable

NO_LONGER = "No longer true here: "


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
        What the text says. If it has a number, it quotes the text, with "…" for a gap.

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
