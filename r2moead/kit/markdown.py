"""Small pieces of Markdown, in which a user's text stays text."""

import re
from collections.abc import Mapping, Sequence


def escaped(text: str) -> str:
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))


def fenced(text: str, language: str) -> str:
    fence = "`" * (3 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence}{language}\n{text.rstrip()}\n{fence}"


def table(header: Sequence[object], rows: Sequence[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def part(name: str, content: str, *more: str) -> str:
    """A stretch of Markdown that assets/prepare.lua treats as a whole."""
    classes = " ".join(f".{word}" for word in (name, *more) if word)
    return f"::: {{{classes}}}\n{content}\n\n:::"


def filled(template: str, fields: Mapping[str, object], source: object) -> str:
    """With each {{name}} replaced. `source` says where the template is from."""

    def field(match: re.Match[str]) -> str:
        if match[1] not in fields:
            raise ValueError(f"{source} asks for {match[0]}, but nothing has that name")
        return str(fields[match[1]])

    return re.sub(r"\{\{([\w.-]+)\}\}", field, template)


def with_pairs_unbroken(text: str) -> str:
    """So that no line ends in the middle of a point such as (3, 6). Formulas are left alone."""

    def joined(match: re.Match[str]) -> str:
        return match[0] if match["kept"] else match[0].replace(" ", "\N{NO-BREAK SPACE}")

    point = r"(\b\w = )?\(−?[\d.]+(, −?[\d.]+)+\)"
    return re.sub(
        rf"(?P<kept>```.*?```|`[^`]*`|\$+[^$]*\$+)|{point}", joined, text, flags=re.DOTALL
    )
