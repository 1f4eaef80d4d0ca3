"""Keeps the tests offline and out of the user's own folders, and installs the kernel for those that need it."""

import os

import pytest
from support import fastmra


@pytest.fixture(scope="session", autouse=True)
def private_folders(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FASTMRA_OFFLINE", "1")
        for name in ("XDG_CACHE_HOME", "JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
            patch.setenv(name, str(home / name.lower()))
        yield


@pytest.fixture(scope="session")
def kernel_name(private_folders, tmp_path_factory):
    """Installs the kernel under an awkward path, and gives the name for nbclient or jupyter_client to start."""
    prefix = tmp_path_factory.mktemp("prefix") / "Å b"
    fastmra("install-kernel", "--prefix", prefix)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_PATH", str(prefix / "share" / "jupyter"), prepend=os.pathsep)
        yield "fastmra"
