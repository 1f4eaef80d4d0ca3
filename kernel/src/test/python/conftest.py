"""Keeps the tests offline and out of the user's own folders, and installs the kernel for those that need it."""

import os
from pathlib import Path

import pytest
from kernels import started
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


@pytest.fixture(scope="session")
def kernel(kernel_name):
    """One kernel for all the tests that need no setting of their own. Its heap is small, to show what is kept."""
    with started(kernel_name, FASTMRA_JAVA_OPTS="-Xmx700m") as running:
        yield running


@pytest.fixture(scope="session")
def newer_kernel(private_folders, tmp_path_factory):
    """A kernel on Java 25, where threads cannot be stopped."""
    homes = [os.environ["JAVA25_HOME"]] if "JAVA25_HOME" in os.environ else sorted(Path("/usr/lib/jvm").glob("*-25-*"))
    if not homes:
        pytest.skip("no Java 25 was found; set JAVA25_HOME")
    prefix = tmp_path_factory.mktemp("newer")
    fastmra("install-kernel", "--prefix", prefix, env={"JAVA_HOME": homes[0], "FASTMRA_JAVA_OPTS": "-Xmx700m"})
    with started(prefix=prefix) as running:
        assert running.value("Runtime.version().feature()") == "25"
        yield running


@pytest.fixture(params=["kernel", "newer_kernel"])
def each_kernel(request):
    return request.getfixturevalue(request.param)
