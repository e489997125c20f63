"""The `r2moead` command line: its options, and errors in one line."""

import argparse
import io
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from ._version import __version__
from .algorithms import ALGORITHMS

NAMES = ", ".join(ALGORITHMS)
SBX = "the crossover's form: clipped, bounded or every; default: clipped"
PROBLEMS = "one of DTLZ1-4, WFG1-9 and MaF1-7"


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see --help)\n")


def main(argv: Sequence[str] | None = None) -> int:
    options = vars(build_parser().parse_args(argv))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # Windows redirects in a code page without θ
            stream.reconfigure(errors="backslashreplace")
    try:
        from . import commands

        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _say("warning:", message)
            getattr(commands, options.pop("command"))(**options)
    except (ValueError, OSError) as error:
        _say(error)
        return 1
    except KeyboardInterrupt:
        _say("interrupted")
        return 130
    return 0


def _say(*parts: object) -> None:
    print("r2moead:", *" ".join(map(str, parts)).split(), file=sys.stderr)


def build_parser() -> Parser:
    parser = Parser(prog="r2moead", description="An executable replication of the R2-MOEA/D paper.")
    parser.add_argument("--version", action="version", version=__version__)
    add = parser.add_subparsers(required=True, metavar="COMMAND", dest="command").add_parser

    sub = add("reproduce", help="lay out the notebooks, run them, and write the figures")
    sub.add_argument("root", nargs="?", type=Path, default=".", metavar="DIR", help="default: here")

    sub = add("copy", help="lay out the notebooks, lectures and homework to edit, and run nothing")
    sub.add_argument("root", type=Path, metavar="DIR", help="the copy goes into DIR/notebooks")

    sub = add("figure", help="draw a figure of the paper for a page of your own")
    sub.add_argument("name", metavar="NAME", help="1 to 9, or s1 to s5")
    sub.add_argument("--width", type=float, default=8, metavar="INCHES", help="3.3 up; default: 8")
    sub.add_argument("--style", nargs="+", metavar="S", help="Matplotlib's, or a .mplstyle file")
    sub.add_argument("--out", type=Path, metavar="FILE", help="default: figure_NAME.pdf")

    sub = add("run", help="run one algorithm on one problem")
    sub.add_argument("problem", metavar="PROBLEM", help=PROBLEMS)
    sub.add_argument("--objectives", type=int, default=3, metavar="M", help="default: 3")
    sub.add_argument("--algorithm", default="r2-moead", metavar="A", help=f"of {NAMES}")
    sub.add_argument("--seed", type=int, default=1, metavar="S", help="default: 1")
    sub.add_argument("--generations", type=int, metavar="G", help="default: as in our study")
    sub.add_argument("--sbx", default="clipped", metavar="FORM", help=SBX)
    sub.add_argument(
        "--out", type=Path, metavar="FILE", help="a CSV of the front, and a PNG beside"
    )

    sub = add("study", help="run or resume the paper's experiment, or a part of it")
    sub.add_argument("--out", type=Path, required=True, metavar="DIR", help="the study's folder")
    sub.add_argument("--problems", nargs="+", metavar="P", help="default: DTLZ1-4 and WFG1-9")
    sub.add_argument("--objectives", nargs="+", type=int, metavar="M", help="default: 3 5 8 10 15")
    sub.add_argument("--algorithms", nargs="+", metavar="A", help=f"of {NAMES}; default: five")
    sub.add_argument("--runs", type=int, metavar="N", help="of each; default: 21, or 5 if quick")
    sub.add_argument("--workers", type=int, metavar="N", help="default: all cores")
    sub.add_argument("--quick", action="store_true", help="a minute's trial, at 5%% of the budget")
    sub.add_argument("--sbx", default="clipped", metavar="FORM", help=SBX)
    sub.add_argument("--eta-c", type=float, default=30, metavar="E", help="SBX index; default: 30")
    sub.add_argument(
        "--wfg-k-factor", type=int, default=2, metavar="K", help="WFG's k / (m - 1); default: 2"
    )
    sub.add_argument("--wfg-l", type=int, default=20, metavar="L", help="WFG's l; default: 20")
    sub.add_argument("--verify", type=int, metavar="N", help="repeat N stored runs as a check")
    sub.add_argument("--scheduler", metavar="ADDRESS", help="of a Dask cluster to run on")

    sub = add("report", help="write a study's tables, figures and verdicts")
    sub.add_argument("study", type=Path, metavar="STUDY", help="the study's folder")
    sub.add_argument("--out", type=Path, default="report", metavar="DIR", help="default: report")
    sub.add_argument(
        "--width", type=float, default=7, metavar="INCHES", help="a column is 3.5; default: 7"
    )
    sub.add_argument("--measure", metavar="COLUMN", help="such as hv; default: delta_2")
    sub.add_argument("--against", metavar="A", help="whom the others are tested against")
    sub.add_argument(
        "--better", choices=("lower", "higher"), help="needed for a column of your own"
    )

    sub = add("score", help="print GD, IGD and Delta_p for each run in the files")
    sub.add_argument("files", nargs="+", type=Path, metavar="FILE", help="up to 20 MB each")
    sub.add_argument("--problem", required=True, metavar="P", help=PROBLEMS)
    sub.add_argument("--columns", nargs="+", type=int, metavar="J", help="the objectives', from 1")
    sub.add_argument("--by", nargs="*", type=int, metavar="J", help="columns that tell runs apart")
    sub.add_argument("--runs", action="store_true", help="number the runs, even a file's only one")

    sub = add("handouts", help="write the classroom kit: books, sites, lectures and homework")
    sub.add_argument(
        "--out", type=Path, default="handouts", metavar="DIR", help="default: handouts"
    )
    sub.add_argument("--notebooks", type=Path, metavar="DIR", help="your own edition, as last run")
    sub.add_argument(
        "--worksheets", type=int, metavar="N", help="of each kind; default: as before, or 5"
    )
    sub.add_argument("--seed", type=int, metavar="S", help="of those; default: as before, or new")
    sub.add_argument("--package", metavar="URL", help="to install in place of the kit's own wheel")
    sub.add_argument("--lecture", type=int, metavar="N", help="remake only that lecture's files")

    sub = add("mark", help="mark a homework: this runs the students' code")
    sub.add_argument("number", type=int, metavar="N", help="the homework's")
    sub.add_argument("download", type=Path, metavar="ZIP", help="of the submissions, or a folder")
    sub.add_argument("--kit", type=Path, default="handouts", help="default: handouts")
    sub.add_argument("--out", type=Path, metavar="DIR", help="default: marks_N")
    sub.add_argument("--seconds", type=int, default=20, help="that a cell may take; default: 20")
    return parser
