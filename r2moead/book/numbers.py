"""Numbers that a lecture takes from a notebook by name, so that the two cannot drift apart."""

from IPython.display import display

NUMBERS = "application/vnd.r2moead.numbers+json"


def keep(**numbers: object) -> None:
    """Store numbers among the cell's outputs, for lectures and handouts to quote by name.

    Parameters
    ----------
    **numbers
        Each is stored as it prints. Jupyter shows nothing of them.
    """
    display({NUMBERS: {name: str(number) for name, number in numbers.items()}}, raw=True)
