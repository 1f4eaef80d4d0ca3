"""Keeps the tests offline and out of the user's own folders, and installs the kernel for those that need it."""

import os

import pytest
from kernels import started
from support import fastmra, java_25, private_environment


@pytest.fixture(scope="session", autouse=True)
def private_folders(tmp_path_factory):
    with private_environment(tmp_path_factory.mktemp("home")):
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
    prefix = tmp_path_factory.mktemp("newer")
    fastmra("install-kernel", "--prefix", prefix, env={"JAVA_HOME": java_25(), "FASTMRA_JAVA_OPTS": "-Xmx700m"})
    with started(prefix=prefix) as running:
        assert running.value("Runtime.version().feature()") == "25"
        yield running


@pytest.fixture(params=["kernel", "newer_kernel"])
def each_kernel(request):
    return request.getfixturevalue(request.param)
