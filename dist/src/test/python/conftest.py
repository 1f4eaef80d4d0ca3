"""Installs the packages once, far from the checkout and under an awkward path."""

import re

import pytest
from packages import Environment, built
from support import ROOT, private_environment, run


@pytest.fixture(scope="session", autouse=True)
def private_folders(tmp_path_factory):
    with private_environment(tmp_path_factory.mktemp("home")):
        yield


@pytest.fixture(scope="session")
def installed(private_folders, tmp_path_factory):
    """The wheel, installed by the README's command."""
    built("fastmra-*.whl")
    environment = Environment(tmp_path_factory.mktemp("wheel") / "Åb")
    (line,) = re.findall(r"^pip install .*", (ROOT / "README.md").read_text(encoding="utf-8"), re.M)
    environment.type(line, cwd=ROOT)
    return environment


@pytest.fixture(scope="session")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("archive") / "Å b"
    folder.mkdir()
    run("tar", "-xzf", built("fastmra-*.tar.gz"), "-C", folder)
    return next(folder.iterdir())
