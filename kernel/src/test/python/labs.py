"""A running `fastmra notebook`."""

import contextlib
import re
import subprocess
import time
import urllib.error
import urllib.request

import psutil
from kernels import PATIENCE

DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
# JupyterLab may not use the network.
QUIET_LAB = [
    "--no-browser",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]


def status(url):
    try:
        with DIRECT.open(url, timeout=PATIENCE) as response:
            return response.status
    except urllib.error.HTTPError as error:
        return error.code
    except urllib.error.URLError:
        return None


def listing(address, token):
    """Returns the server's list of files, as JSON."""
    with DIRECT.open(f"{address}/api/contents?token={token}", timeout=PATIENCE) as response:
        return response.read().decode()


@contextlib.contextmanager
def serving(command, **options):
    """Gives the address, the token and the process, once the server answers."""
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([*command, *QUIET_LAB], **streams, **options) as java:
        try:
            address, token = re.search(r"(http://\S+)/lab\?token=(\w+)", java.stdout.readline()).groups()
            while status(f"{address}/api") is None:
                assert java.poll() is None
                time.sleep(0.2)
            yield address, token, psutil.Process(java.pid)
        finally:
            family = []
            with contextlib.suppress(psutil.NoSuchProcess):
                family = psutil.Process(java.pid).children(recursive=True)
            java.terminate()
    assert not psutil.wait_procs(family, timeout=30)[1], "JupyterLab or a kernel outlived the command"
