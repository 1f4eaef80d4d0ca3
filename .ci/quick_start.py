"""Executes a notebook with the kernel running as a given user, and checks that it would fit on Binder."""

import os
import pwd
import resource
import sys
import time
from pathlib import Path

import nbformat
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient

# Binder gives 2 GB, of which JupyterLab takes some.
KERNEL_MEGABYTES = 1750


def main(file: Path, user: pwd.struct_passwd) -> None:
    notebook = nbformat.read(file, as_version=4)
    connection = Path.home() / "connection.json"
    manager = AsyncKernelManager(kernel_name="fastmra", connection_file=str(connection), cache_ports=False)
    manager.write_connection_file()
    os.chown(connection, user.pw_uid, -1)
    identity = {"user": user.pw_uid, "group": user.pw_gid, "extra_groups": []} if os.geteuid() == 0 else {}

    start = time.monotonic()
    client = NotebookClient(notebook, km=manager, timeout=300, resources={"metadata": {"path": str(file.parent)}})
    client.execute(cleanup_kc=True, **identity)
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    figures = sum("image/png" in output.get("data", {}) for output in outputs)
    print(f"{file.name}: {figures} figures in {time.monotonic() - start:.0f} s, with at most {megabytes} MB")
    if figures == 0 or not 0 < megabytes <= KERNEL_MEGABYTES:
        sys.exit(f"Expected figures, and a kernel of at most {KERNEL_MEGABYTES} MB.")


if __name__ == "__main__":
    main(Path(sys.argv[1]), pwd.getpwnam(sys.argv[2]))
