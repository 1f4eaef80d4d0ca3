"""Lets pip install from the sources: a build backend, as in PEP 517, that has Maven make the wheel."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ARGUMENTS = ("-B", "-q", "-Dquick", "-Dmaven.test.skip", "-Pone-jar,packages", "-pl", "dist", "-am", "package")


class UnsupportedOperation(Exception):
    """Tells a front end to build the wheel straight from the sources."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("fastmra has no source distribution; build the wheel.")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    maven = shutil.which("mvn")
    if not maven or not (os.environ.get("JAVA_HOME") or shutil.which("javac")):
        sys.exit(
            "fastmra: Building from the sources needs a JDK, version 17 or later, and Maven. Get both by"
            " 'conda install -c conda-forge openjdk maven', or install the wheel, which needs only the JDK."
        )
    if subprocess.run([maven, *ARGUMENTS], stdin=subprocess.DEVNULL).returncode:
        sys.exit("fastmra: The build failed; Maven's messages above say why.")
    wheel = max(Path("dist/target").glob("fastmra-*.whl"), key=os.path.getmtime)
    return Path(shutil.copy(wheel, wheel_directory)).name
