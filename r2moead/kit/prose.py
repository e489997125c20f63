"""What must be done to a Markdown cell before pandoc parses it, or without pandoc.

A student's notebook keeps its source letter for letter, less what is hidden. And Jupyter takes
the formulas out of a cell before it reads the rest as Markdown.
"""

import re
from collections.abc import Callable

CODE = r"^ *(?P<fence>```+|~~~+).*?(?:^ *(?P=fence)|\Z)|(?P<ticks>`+)(?:(?!\n\n).)+?(?P=ticks)"
COMMENT = r"<!--.*?(?:-->|\Z)|^\[[^\]\n]*\]: *(?:#|<>) [^\n]*"
TAG = r"<(?P<slash>/?)(?P<name>[A-Za-z][\w-]*)(?P<attributes>(?:\s[^<>]*)?)>"
UNSHOWN_ELEMENTS = {"details", "template", "style", "noscript", "dialog"}
VOID_ELEMENTS = {"br", "hr", "img", "input"}  # they have no end tag
UNSHOWN_ATTRIBUTES = re.compile(
    r"\shidden\b|display *: *none|visibility *: *(hidden|collapse)"
    r"|(opacity|font-size) *: *0(?![.\d]*[1-9])"
    r"|(?<!-)color *[:=][\s\"']*(white|transparent|#fff(fff)?\b)"
    r"|class *=[^=]*(hid(e|den)|solution|answer|spoiler|collapse)",
    re.IGNORECASE,
)
MATHS = (
    r"\\\$|\$\$.+?\$\$|\$(?:\\.|(?!\n\n)[^$])+?\$"
    r"|\\begin\{(?P<kind>\w+\*?)\}.*?\\end\{(?P=kind)\}|\\\\[(\[].+?\\\\[)\]]"
)


def outside_code(text: str, pattern: str, change: Callable[[re.Match[str]], str]) -> str:
    both = re.compile(f"(?P<code>{CODE})|{pattern}", re.DOTALL | re.MULTILINE)
    return both.sub(lambda match: match["code"] or change(match), text)


def without_code(text: str) -> str:
    return re.sub(CODE, "", text, flags=re.DOTALL | re.MULTILINE)


def without_comments(text: str) -> str:
    return outside_code(text, COMMENT, lambda _: "")


def without_hidden(text: str) -> str:
    """Without comments, and without the elements that a browser does not show at first.

    Such an element may hold others of its kind. One that is never closed hides all the rest.
    """
    text = without_comments(text)
    shown = []
    start = 0
    hiding = ""
    depth = 0
    for tag in re.finditer(f"(?P<code>{CODE})|{TAG}", text, re.DOTALL | re.MULTILINE):
        name = (tag["name"] or "").lower()
        if not depth and name and not tag["slash"] and _is_unshown(name, tag["attributes"]):
            shown.append(text[start : tag.start()])
            start = tag.end()
            hiding = name
            depth = 0 if name in VOID_ELEMENTS else 1
        elif depth and name == hiding:
            depth += -1 if tag["slash"] else 1
            start = tag.end()
    return "".join(shown) + ("" if depth else text[start:])


def _is_unshown(name: str, attributes: str) -> bool:
    return name in UNSHOWN_ELEMENTS or bool(UNSHOWN_ATTRIBUTES.search(attributes))


def with_maths_lifted(text: str) -> str:
    """Markdown must not see a formula's signs. assets/prepare.lua puts each one back."""

    def lifted(match: re.Match[str]) -> str:
        return match[0] if match[0] == r"\$" else f"\ue000{match[0].encode().hex()}\ue001"

    return outside_code(text, MATHS, lifted)
