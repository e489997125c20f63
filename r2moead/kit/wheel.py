"""The package as students install it: all that a notebook imports, and nothing of the teacher's."""

import base64
import hashlib
import re
import stat
import zipfile
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path

from .._ledger import files_in
from .._version import __version__

PACKAGE = Path(__file__).parents[1]
OWN_WHEEL = f"r2moead-{__version__}-py3-none-any.whl"
# The solutions, the hidden tests, the keys' wording, and the code that works the keys out.
TEACHERS_PART = re.compile(r"(.*/)?r2moead/(book/notebooks|kit)/")
READABLE = stat.S_IFREG | 0o644  # by all; the default is for the owner alone
LITTER = re.compile(r"(^|/)(\.|__pycache__/)")


def source_of_package(package: str) -> str:
    """A URL, a wheel's whole path, or "default". Never a bare name: on PyPI, ours is anybody's."""
    if re.fullmatch(r"default|git\+\w+://\S+|(https?|file)://\S+\.whl", package):
        return package
    if re.fullmatch(r"https://\S+\.git(@\S+)?", package):
        return f"git+{package}"
    if package.endswith(".whl") and zipfile.is_zipfile(package):
        return str(Path(package).resolve())
    raise ValueError(
        f"--package must be a wheel's file or URL, a git+https:// URL or `default`, not {package!r}"
    )


def what_pip_is_given(package: str) -> str:
    """A wheel's file lies beside the notebooks."""
    if package == "default":
        return OWN_WHEEL
    return package if "://" in package else Path(package).name


def write_wheel(target: Path, package: str) -> None:
    if package == "default":
        files = _own_files()
    else:
        with zipfile.ZipFile(package) as whole:
            files = {name: whole.read(name) for name in whole.namelist()}
        if "r2moead/book/answers.py" in files:
            raise ValueError(
                f"{package} is an older wheel, which needs the exercises' solutions in it. "
                "Give another --package, or `default`"
            )
    files = {name: content for name, content in files.items() if not TEACHERS_PART.match(name)}
    for record in [name for name in files if name.endswith(".dist-info/RECORD")]:
        lines = [f"{name},{_hash(files[name])},\n" for name in files if name != record]
        files[record] = "".join([*lines, f"{record},,\n"]).encode()
    write_zip(target, files)


def _hash(content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest())
    return f"sha256={digest.decode().rstrip('=')}"


def _own_files() -> dict[str, bytes]:
    """Those of a wheel of this very copy. A build tool would need the network, and a checkout."""
    installed = metadata.distribution("r2moead")
    fields = ["Metadata-Version: 2.1", "Name: r2moead", f"Version: {__version__}"]
    fields += [f"Requires-Python: {installed.metadata['Requires-Python']}"]
    fields += [f"Requires-Dist: {r}" for r in installed.requires or [] if "extra ==" not in r]
    about = {
        "METADATA": "\n".join(fields) + "\n",
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "entry_points.txt": installed.read_text("entry_points.txt") or "",
        "LICENSE": installed.read_text("licenses/LICENSE") or "",
        "RECORD": "",
    }
    names = [name for name in files_in(PACKAGE) if not LITTER.search(name)]
    files = {f"r2moead/{name}": (PACKAGE / name).read_bytes() for name in names}
    return files | {f"r2moead-{__version__}.dist-info/{n}": s.encode() for n, s in about.items()}


def write_zip(target: Path, files: Mapping[str, bytes]) -> None:
    with zipfile.ZipFile(target, "w") as archive:
        for name, content in files.items():  # undated, so that a rerun gives the same file
            member = zipfile.ZipInfo(name)
            member.external_attr = READABLE << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
