"""The scenes that a course can show: those of the paper's figures, and of lectures/scenes.toml."""

import math
import re
import tomllib
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

from ..book import pairs
from ..paper.toys import TOYS, Toy
from ..plots.plane import limits
from .edition import Edition, read_text

FILE = "lectures/scenes.toml"
KEYS = {"parents", "child", "ideal"}
MOST_PARENTS = 8  # with more, a scene's table fits no slide and its worksheet no page
MARKER = 0.05  # as a share of an axis: any nearer, and a marker covers its neighbour's letter


class Scene(NamedTuple):
    toy: Toy
    figure: str = ""  # its number in the paper, such as "1(a)"
    worksheet: bool = False


def read_scenes(edition: Edition) -> dict[str, Scene]:
    """An edition's own replace any of ours that have their names."""
    scenes = {name: Scene(toy, _number(name)) for name, toy in TOYS.items()}
    for file in filter(Path.exists, [pairs.SOURCE / FILE, edition.folder / FILE]):
        try:
            for name, fields in tomllib.loads(read_text(file)).items():
                scenes[name] = _scene(name, fields)
        except ValueError as error:
            raise ValueError(f"{file}: {error}") from None
    return scenes


def _number(name: str) -> str:
    return f"{name[0]}({name[1]})" if name[0].isdigit() else ""


def _scene(name: str, fields: Any) -> Scene:
    if not re.fullmatch(r"[\w-]+", name):
        raise ValueError(f"name the scene [{name}] with letters, digits and hyphens only")
    if not isinstance(fields, dict) or fields.keys() - {"worksheet"} != KEYS:
        raise ValueError(f"[{name}] must have parents, child and ideal, and may have worksheet")
    try:
        toy = Toy.of(fields["parents"], fields["child"], fields["ideal"])
    except (ValueError, TypeError) as error:
        raise ValueError(f"in [{name}], {error}") from None
    if toy.F.shape[1] != 2 or not 2 <= len(toy.V) <= MOST_PARENTS:
        raise ValueError(f"[{name}] must have 2 to {MOST_PARENTS} parents, with two objectives")
    low, top = limits(toy.F, toy.ideal)
    least = MARKER * (top - low)
    for (a, f), (b, g) in combinations(zip(toy.names, toy.F, strict=True), 2):
        if 0 < math.dist(f, g) < least:
            advice = f"set them {math.ceil(10 * least) / 10:g} apart or more"
            raise ValueError(f"in [{name}], {a} and {b} would hide each other: {advice}")
    if not isinstance(worksheet := fields.get("worksheet", False), bool):
        raise ValueError(f"in [{name}], worksheet must be true or false, with no quotes")
    return Scene(toy, worksheet=worksheet)
