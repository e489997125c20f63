"""A report's two pages, which show the same exhibits: report.md, and the article report.tex."""

import math
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..study.tables import Table, as_latex, as_markdown

# What a page holds without shrinking its type below 7 points.
MOST_ROWS = 60
MOST_LETTERS = 125
KEYS = [0, 1, 2]  # the columns that say which row this is
ARTICLE = r"""\documentclass[twocolumn]{article}
\usepackage[margin=0.7in]{geometry}
\usepackage{graphicx}
\newcommand{\fitted}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
\setlength{\tabcolsep}{3pt}
\title{Report}\author{}\date{}
\begin{document}
\maketitle\suppressfloats[t]
\raggedright\setlength{\parskip}{1ex}"""


class Exhibit(NamedTuple):
    stem: str  # of its files
    caption: str
    table: Table | None = None  # else it is a figure


def write_markdown(folder: Path, paragraphs: list[str], exhibits: list[Exhibit]) -> None:
    blocks = ["# Report", *map(as_markdown, paragraphs)]
    for stem, caption, table in exhibits:
        blocks += [f"## {stem}", as_markdown(caption)]
        if table:
            blocks.append(table.to_markdown().strip())
        else:
            blocks.append(f"![{stem}]({stem}.png)\n\n[PDF]({stem}.pdf), [data]({stem}.csv)")
    (folder / "report.md").write_text("\n\n".join(blocks) + "\n", encoding="utf-8")


def write_latex(folder: Path, paragraphs: list[str], exhibits: list[Exhibit], width: float) -> None:
    blocks = [ARTICLE, *map(as_latex, paragraphs)]
    parts = [part for exhibit in exhibits for part in _in_parts(exhibit)]
    for number, (stem, caption, table) in enumerate(parts, 1):
        if table:
            (folder / f"{stem}.tex").write_text(table.to_latex(), encoding="utf-8")
            kind = "table*"
            content = rf"\footnotesize\fitted{{\input{{{stem}}}}}"
        else:
            kind = "figure" if width <= 3.6 else "figure*"
            room = r"width=\linewidth,height=0.9\textheight,keepaspectratio"
            content = rf"\includegraphics[{room}]{{{stem}}}"
        words = rf"\caption{{{as_latex(caption)}}}\label{{{stem}}}"
        blocks.append(rf"\begin{{{kind}}}[tp]\centering {content}{words}\end{{{kind}}}")
        if number % 16 == 0:  # LaTeX holds only so many floats
            blocks.append(r"\clearpage")
    text = "\n\n".join([*blocks, r"\end{document}"])
    (folder / "report.tex").write_text(text + "\n", encoding="utf-8")


def _in_parts(exhibit: Exhibit) -> Iterator[Exhibit]:
    """A table that is too long or too wide for a page, in parts of about one size."""
    stem, caption, table = exhibit
    parts = _parts(table) if table else []
    if len(parts) < 2:
        yield exhibit
        return
    for number, part in enumerate(parts, 1):
        words = f"Part {number} of {len(parts)}. {caption} Bold and the totals go by all parts."
        yield Exhibit(f"{stem}_{number}", words, part)


def _parts(table: Table) -> list[Table]:
    n_rows, n_columns = table.cells.shape
    lines = [table.cells.columns, *table.cells.to_numpy()]
    letters = np.array([[len(str(cell)) + 1 for cell in line] for line in lines]).max(axis=0)
    room = max(MOST_LETTERS - letters[KEYS].sum(), letters.max())
    for n_groups in count(1):
        groups = np.array_split(np.arange(len(KEYS), n_columns), n_groups)
        if all(letters[group].sum() <= room for group in groups):
            break
    pages = np.array_split(np.arange(n_rows), math.ceil(n_rows / MOST_ROWS))
    return [_part(table, list(rows), [*KEYS, *group]) for group in groups for rows in pages]


def _part(table: Table, rows: list[int], columns: list[int]) -> Table:
    kept = [(i, j) for i, j in table.bold if i in rows and j in columns]
    bold = frozenset((rows.index(i), columns.index(j)) for i, j in kept)
    return Table(table.cells.iloc[rows, columns], table.data, bold)
