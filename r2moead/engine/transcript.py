"""Asking a user's rule, and keeping what it was asked, so that a resume can ask again."""

from collections import deque
from numbers import Integral

import numpy as np

from .._checks import Floats, Ints
from ..selection import Decision
from .memory import fingerprint
from .plan import Rule

QUESTIONS = 100  # the fewest that are kept
ROOM = 4 * 10**6  # bytes; more are kept if they fit
HALFWAY = " in the middle of a call"


def ask(rule: Rule, F: Floats, V: Floats, ideal: Floats) -> int:
    """The row that the rule removes. It may write to its arguments."""
    answer = rule(F.copy(), V.copy(), ideal.copy())
    row = answer.removed if isinstance(answer, Decision) else answer
    if isinstance(row, bool) or not isinstance(row, Integral) or not 0 <= int(row) <= len(V):
        raise ValueError(
            f"the rule returned {answer!r}, but must return the row of F to remove: "
            f"one whole number from 0 to {len(V)}, where {len(V)} is the child"
        )
    return int(row)


class Transcript:
    """A rule that notes its latest questions, each as F, V and the ideal point in one stack."""

    def __init__(self, rule: Rule, V: Floats) -> None:
        self.rule = rule
        self.first = fingerprint(rule)
        self.has_memory = False
        self.is_answering = False
        length = max(QUESTIONS, ROOM // (2 * V.nbytes))
        self.entries: deque[tuple[Floats, int]] = deque(maxlen=length)

    def __call__(self, F: Floats, V: Floats, ideal: Floats) -> int:
        self.is_answering = True
        row = ask(self.rule, F, V, ideal)
        self.entries.append((np.vstack([F, V, ideal]), row))
        self.is_answering = False
        return row

    def take_up(self, questions: Floats, answers: Ints, has_memory: bool) -> None:
        self.entries.extend(zip(questions, answers, strict=True))
        self.has_memory = has_memory

    def memory(self) -> str | None:
        """The rule's fingerprint, if that has ever changed."""
        now = fingerprint(self.rule)
        self.has_memory |= now != self.first
        return now + HALFWAY * self.is_answering if self.has_memory else None

    def repeats(self) -> bool:
        """Does the rule still give each of the noted answers?"""
        for question, row in self.entries:
            n = len(question) // 2
            if ask(self.rule, question[:n], question[n:-1], question[-1]) != row:
                return False
        return True
