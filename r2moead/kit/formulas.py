"""In Jupyter, a notebook's formulas share their macros. Here each formula is typeset alone."""

import re

from .prose import MATHS, outside_code

DEFINITION = re.compile(
    r"\\(?:(?:re|)newcommand|providecommand|(?P<operator>DeclareMathOperator))(?P<star>\*?)\s*"
    r"\{?\s*(?P<name>\\[A-Za-z]+)\s*\}?\s*(?P<counts>(?:\[[^\]]*\]\s*)*)(?=\{)"
    r"|\\def\s*(?P<defined>\\[A-Za-z]+)(?P<parameters>(?:#\d)*)\s*(?=\{)"
)
DELIMITED = re.compile(r"(\$\$|\$|\\\\[(\[]|)(.*?)(\$\$|\$|\\\\[)\]]|)", re.DOTALL)


def standing_alone(text: str, macros: dict[str, str]) -> str:
    """The cell, with each formula carrying its macros. `macros` learns the cell's new ones."""

    def rewritten(match: re.Match[str]) -> str:
        parts = DELIMITED.fullmatch(match[0])
        if match[0] == r"\$" or parts is None:
            return match[0]
        opening, tex, closing = parts.groups()
        tex = _without_definitions(tex, macros)
        if not tex.strip():
            return ""
        tex = re.sub(r"\\tag\*\s*\{([^{}]*)\}", r"\\qquad\\text{\1}", tex)
        tex = re.sub(r"\\tag\s*\{([^{}]*)\}", r"\\qquad\\text{(\1)}", tex)
        tex = re.sub(r"\\label\s*\{[^{}]*\}", "", tex)
        if any(name in tex for name in macros):
            tex = "".join(macros.values()) + tex
            return f"{opening or '$$'}{tex}{closing or '$$'}"
        return f"{opening}{tex}{closing}"

    return outside_code(text, MATHS, rewritten)


def _without_definitions(tex: str, macros: dict[str, str]) -> str:
    while found := DEFINITION.search(tex):
        end = _end_of_group(tex, found.end())
        body = tex[found.end() : end]
        if found["operator"]:
            body = rf"{{\operatorname{found['star']}{body}}}"
        name = found["name"] or found["defined"]
        n_parameters = len(found["parameters"] or "") // 2
        counts = found["counts"] or (f"[{n_parameters}]" if n_parameters else "")
        macros[name] = rf"\newcommand{{{name}}}{counts}{body}"
        tex = tex[: found.start()] + tex[end:]
    return tex


def _end_of_group(tex: str, start: int) -> int:
    depth = 0
    for brace in re.compile(r"\\.|[{}]").finditer(tex, start):
        depth += {"{": 1, "}": -1}.get(brace[0], 0)
        if depth == 0:
            return brace.end()
    return len(tex)
