"""Reading fronts from the files that people and other tools write. There are four rules.

1. A format's reader gives rows of text cells, and drops nothing (`text`, `binary`, `structured`).
2. What is declared comes before any guess: `columns=`, then a stated number of objectives, then
   the header's names. Failing those, each column of numbers is an objective (`columns`).
3. Whatever is left out is accounted for: in a note if the file says what it is, and in a
   warning if that was a guess (`table`, `columns`).
4. Each cell that is taken is one finite number, in only one way; else an error gives its line
   (`cells`).
"""

from .reading import read_front, read_fronts

__all__ = ["read_front", "read_fronts"]
