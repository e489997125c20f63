"""The build's check that, after "Run All", each cell would give the same output again.

It runs nothing. A cell repeats itself if what it takes from other cells has stayed the same. So
such a name must be set in one cell only, its value must not be changed in place by another, and it
must not be a random generator, which changes with each draw.

It cannot see what a library's function changes out of sight, such as a file or an iterator.
"""

import ast
import dis
from collections import defaultdict
from collections.abc import Iterator
from types import CodeType

from nbformat import NotebookNode

Step = tuple[str, str]  # "reads", "sets" or "changes", and a name


def unrepeatable(notebook: NotebookNode) -> list[str]:
    """A line for each name that would make a cell differ. Code cells count from 1.

    The notebook must have its outputs, which tell whether a cell's last line has a value.
    """
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    cells = [ast.parse(cell.source).body for cell in code]
    functions: dict[str, list[Step]] = {}
    setters = defaultdict(set)
    takers = defaultdict(set)
    faults = []
    for number, (cell, statements) in enumerate(zip(code, cells, strict=True), 1):
        if any(output.output_type == "execute_result" for output in cell.outputs):
            statements[-1] = ast.parse(f"[{ast.unparse(statements[-1])}]").body[0]  # it is used
        for verb, name in _steps_of_cell(statements, functions):
            if verb == "sets":
                setters[name].add(number)
            elif number not in setters[name]:
                takers[name].add(number)
                if verb == "changes" and setters[name]:
                    faults.append(f"cell {number} changes `{name}`, which another cell made")
    generators = {name for cell in cells for name in _generators(cell)}
    for name, numbers in takers.items():
        if name in generators:
            faults.append(f"cells {sorted(numbers)} draw from `{name}`, and do not seed it")
        elif len(setters[name]) > 1 or any(setter >= min(numbers) for setter in setters[name]):
            faults.append(f"cells {sorted(setters[name])} set `{name}`; {sorted(numbers)} read it")
    return list(dict.fromkeys(faults))


def _steps_of_cell(statements: list[ast.stmt], functions: dict[str, list[Step]]) -> Iterator[Step]:
    """In their order. A function's steps count in the cell that uses it."""
    for statement in statements:
        if isinstance(statement, ast.Import | ast.ImportFrom):
            continue
        steps = list(_steps(statement))
        if isinstance(statement, ast.FunctionDef):
            functions[statement.name] = [step for step in steps if step[0] != "sets"]
            steps = [("sets", statement.name)]
        elif isinstance(statement, ast.If) and "is_known(" in ast.unparse(statement):
            steps = [step for step in steps if step[0] != "sets"]  # only mends a reader's edit
        seen = set()
        while steps:
            verb, name = steps.pop(0)
            yield verb, name
            if verb == "reads" and name not in seen:
                seen.add(name)
                steps = functions.get(name, []) + steps


def _steps(statement: ast.stmt) -> Iterator[Step]:
    steps = list(_names(compile(ast.Module([statement], []), "<cell>", "exec")))
    yield from steps
    for node in ast.walk(statement):
        match node:
            case ast.Subscript(ctx=ast.Store() | ast.Del()) | ast.Attribute(ctx=ast.Store()):
                target = node.value
            case ast.Expr(ast.Call(ast.Attribute(target))):
                pass  # a method whose result is dropped was called for its effect
            case _:
                continue
        while isinstance(target, ast.Subscript | ast.Attribute):
            target = target.value
        if isinstance(target, ast.Name) and ("reads", target.id) in steps:
            yield "changes", target.id


def _names(code: CodeType) -> Iterator[Step]:
    """The compiler knows which names are the notebook's, and which are local."""
    for instruction in dis.get_instructions(code):
        if instruction.opname in ("LOAD_NAME", "LOAD_GLOBAL"):
            yield "reads", instruction.argval
        elif instruction.opname in ("STORE_NAME", "STORE_GLOBAL", "DELETE_NAME"):
            yield "sets", instruction.argval
        elif isinstance(instruction.argval, CodeType):
            yield from _names(instruction.argval)


def _generators(statements: list[ast.stmt]) -> Iterator[str]:
    for statement in statements:
        match statement:
            case ast.Assign([ast.Name(name)], ast.Call(ast.Attribute(attr="default_rng"))):
                yield name
