"""Ruff, mypy and ShellCheck on every file of the repository that is in their language."""

import os
import re
import sys
from pathlib import Path

from support import LAUNCHER, ROOT, run

TOOLS = Path(sys.executable).parent
SHELL = re.compile(rb"#!.*\b(ba)?sh\b")


def sources():
    for folder, children, names in os.walk(ROOT):
        hidden = [child for child in children if child.startswith(".") and child != ".ci"]
        children[:] = [child for child in children if child not in ("target", "venv", "__pycache__", *hidden)]
        yield from (Path(folder, name) for name in names)


def python_files():
    return [file for file in sources() if file.suffix == ".py"]


def is_shell(file):
    with file.open("rb") as stream:
        return file.suffix == ".sh" or SHELL.match(stream.readline(100))


def test_ruff():
    assert Path(__file__).resolve() in python_files()
    run(TOOLS / "ruff", "check", "--no-cache", *python_files(), cwd=ROOT)


def test_mypy():
    typed = [file for file in python_files() if "test" not in file.relative_to(ROOT).parts]
    cache = ROOT / "kernel" / "target" / "mypy"
    # Some of Jupyter has no annotations.
    libraries = ("--ignore-missing-imports", "--untyped-calls-exclude=nbformat")
    run(TOOLS / "mypy", "--strict", *libraries, "--cache-dir", cache, *typed, cwd=ROOT)


def test_shellcheck():
    scripts = [file for file in sources() if is_shell(file)]
    assert LAUNCHER in scripts
    run(TOOLS / "shellcheck", *scripts, cwd=ROOT)
