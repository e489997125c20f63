"""The `r2moead` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from ._version import __version__
from .algorithms import ALGORITHMS
from .study.runner import run_study


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see --help)\n")


def main(argv: Sequence[str] | None = None) -> int:
    options = vars(build_parser().parse_args(argv))
    try:
        options.pop("command")(**options)
    except (ValueError, OSError) as error:
        print("r2moead:", *str(error).split(), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("r2moead: interrupted", file=sys.stderr)
        return 130
    return 0


def build_parser() -> Parser:
    parser = Parser(prog="r2moead", description="An executable replication of the R2-MOEA/D paper.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    sub = commands.add_parser("study", help="run or resume the paper's experiment, or a part of it")
    sub.set_defaults(command=study)
    sub.add_argument("--out", type=Path, required=True, metavar="DIR", help="the study's folder")
    sub.add_argument("--problems", nargs="+", metavar="P", help="default: DTLZ1-4 and WFG1-9")
    sub.add_argument("--objectives", nargs="+", type=int, metavar="M", help="default: 3 5 8 10 15")
    sub.add_argument("--algorithms", nargs="+", metavar="A", help=f"of {', '.join(ALGORITHMS)}")
    sub.add_argument("--runs", type=int, metavar="N", help="of each; default: 21, or 5 if quick")
    sub.add_argument("--workers", type=int, metavar="N", help="default: all cores")
    sub.add_argument("--quick", action="store_true", help="a minute's trial, at 5%% of the budget")
    sub.add_argument("--scheduler", metavar="ADDRESS", help="of a Dask cluster to run on")
    return parser


def study(out: Path, **options: Any) -> None:
    print(f"{out} holds {len(run_study(out, **options)):,} runs.")
