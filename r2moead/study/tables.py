"""A table, as Markdown, LaTeX and CSV."""

import re
import sys
import unicodedata
import warnings
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from .statistics import BETTER, SAME, WORSE

LATEX = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    **{character: f"${character}$" for character in "<>|"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"[": "{[}", WORSE: "$-$", SAME: r"$\approx$", "\n": " "},
    **{"₁": "$_1$", "₂": "$_2$"},
}
GREEK = {
    letter: "\\" + unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
GREEK |= {letter.upper(): "\\" + GREEK[letter][1:].title() for letter in "γδθλξπσυφψω"}


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """A table that prints in a notebook, and saves as Markdown, LaTeX and CSV.

    Attributes
    ----------
    cells : pandas.DataFrame
        As they are printed.
    data : pandas.DataFrame
        The numbers behind them, which go into the CSV.
    bold : frozenset of (int, int)
        The row and the column of each bold cell.
    """

    cells: pd.DataFrame
    data: pd.DataFrame
    bold: frozenset[tuple[int, int]] = frozenset()

    def __repr__(self) -> str:
        """In whatever characters the output has: Windows redirects it in a small code page."""
        encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
        cells = self.cells
        if b"?" in (WORSE + SAME).encode(encoding, "replace"):
            cells = cells.replace({WORSE: "-", SAME: "="}, regex=True)
        return cells.to_string(index=False).encode(encoding, "backslashreplace").decode(encoding)

    def _repr_markdown_(self) -> str:
        """A narrow window must neither break 1.3e-04 at its hyphen, nor put a mark alone."""
        text = re.sub(r"(?<=\de)-(?=\d\d)", "\N{MINUS SIGN}", self.to_markdown())
        return re.sub(rf"\) (?=[{BETTER}{WORSE}{SAME}])", ")\N{NO-BREAK SPACE}", text)

    def to_markdown(self) -> str:
        """A pipe table."""
        rows = [[as_markdown(str(cell)) for cell in row] for row in self._rows()]
        for i, j in self.bold:
            rows[i + 1][j] = f"**{rows[i + 1][j]}**"
        rows.insert(1, ["---"] * len(rows[0]))
        return "".join(f"| {' | '.join(row)} |\n" for row in rows)

    def to_latex(self) -> str:
        """A tabular that needs no package."""
        rows = [[as_latex(str(cell)) for cell in row] for row in self._rows()]
        for i, j in self.bold:
            rows[i + 1][j] = rf"\textbf{{{rows[i + 1][j]}}}"
        head, *body = (" & ".join(row) + r" \\" for row in rows)
        begin = rf"\begin{{tabular}}{{{'l' * len(rows[0])}}}"
        return "\n".join(
            [begin, r"\hline", head, r"\hline", *body, r"\hline", r"\end{tabular}", ""]
        )

    def to_csv(self) -> str:
        """The numbers, to six digits."""
        data = self.data.map(inert).rename(columns=inert)
        return data.to_csv(index=False, float_format="%.6g", lineterminator="\n")

    def save(self, stem: str | Path) -> None:
        """Write stem.csv, stem.md and stem.tex."""
        self.save_csv(stem)
        Path(f"{stem}.md").write_text(self.to_markdown(), "utf-8")
        Path(f"{stem}.tex").write_text(self.to_latex(), "utf-8")

    def save_csv(self, stem: str | Path) -> None:
        """Write stem.csv."""
        text = self.to_csv()
        # Excel needs the byte-order mark, or it takes the file for the local code page.
        Path(f"{stem}.csv").write_text(text, "utf-8" if text.isascii() else "utf-8-sig")

    def _rows(self) -> list[list[object]]:
        return [list(self.cells.columns), *self.cells.to_numpy().tolist()]


def as_markdown(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|$&~])", r"\\\1", text).replace("\n", " ")


def as_latex(text: str) -> str:
    return "".join(map(_in_latex, text))


def _in_latex(character: str) -> str:
    """pdflatex knows accented Latin letters, but Greek ones only in formulas."""
    if character in LATEX:
        return LATEX[character]
    if character in GREEK:
        return f"${GREEK[character]}$"
    if not character.isascii() and "LATIN" not in unicodedata.name(character, ""):
        warnings.warn(
            f"pdflatex may lack {character!r}: use lualatex with a font that has it", stacklevel=4
        )
    return character


def inert(cell: object) -> object:
    """For a CSV file: a spreadsheet would run some texts as formulas."""
    return f"'{cell}" if isinstance(cell, str) and re.match(r"\s*[=+@-].", cell) else cell
