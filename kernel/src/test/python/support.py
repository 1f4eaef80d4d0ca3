"""Paths and helpers for the Python tests, which drive the built product from outside.

`mvn verify` runs every test_*.py of this folder in the environment that kernel/target/venv links to. To run some:

    mvn -Dquick -DskipTests -pl kernel -am verify    # builds, and sets up the environment
    kernel/target/venv/bin/python -m pytest kernel/src/test/python -k NAME

A JUnit test named *IT in this module finds the same interpreter in the system property `fastmra.python`.
"""

import contextlib
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[4]
LAUNCHER = ROOT / "fastmra"


def run(*command, env=None, check=True, **options):
    """Runs a program with `env` added to the environment, and returns the finished process with its output."""
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    done = subprocess.run(
        [str(word) for word in command],
        env={**os.environ, **{name: str(value) for name, value in (env or {}).items()}},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        **options,
    )
    assert not check or done.returncode == 0, f"{command} ended with {done.returncode}:\n{done.stdout}\n{done.stderr}"
    return done


def fastmra(*arguments, **options):
    """Runs the checkout's launcher, as `run` does."""
    return run(LAUNCHER, *arguments, **options)


@contextlib.contextmanager
def private_environment(home):
    """Keeps programs offline, and out of the user's own folders."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FASTMRA_OFFLINE", "1")
        for name in ("XDG_CACHE_HOME", "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
            patch.setenv(name, str(home / name.lower()))
        yield


def java_25():
    """Returns its home, or skips the test."""
    homes = [os.environ["JAVA25_HOME"]] if "JAVA25_HOME" in os.environ else sorted(Path("/usr/lib/jvm").glob("*-25-*"))
    return homes[0] if homes else pytest.skip("no Java 25 was found; set JAVA25_HOME")
