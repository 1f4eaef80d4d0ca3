"""Executes notebooks on the fastmra kernel, for `fastmra reproduce`, and leaves them fit to publish.

Arguments: for each notebook, its file and the file to write. The environment gives the scale.
"""

import asyncio
import os
import re
import signal
import sys
import time
import warnings
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError

MAX_BYTES = 2_000_000
PRIVATE_FOLDERS = ("FASTMRA_MAPS", "FASTMRA_FIGURES", "XDG_CACHE_HOME", "HOME")
COLOUR = re.compile(r"\x1b\[[0-9;]*m")


class Unfit(Exception):
    """A notebook failed, or cannot be published."""


def stop_on_signals(notebook: Any) -> None:
    """Replaces nbclient's handlers, which only end the kernel: the next notebook would then start."""
    stopped = "fastmra: Stopped; run it again to resume."
    for number in (signal.SIGINT, signal.SIGTERM):
        if sys.platform == "win32":
            signal.signal(number, lambda *_: sys.exit(stopped))
        else:
            asyncio.get_running_loop().add_signal_handler(number, sys.exit, stopped)


def execute(source: Path) -> Any:
    notebook = nbformat.read(source, as_version=4)

    def show(cell: Any, cell_index: int) -> None:
        if sys.stderr.isatty():
            print(f"{source.name}: cell {cell_index + 1} of {len(notebook.cells)}\r", end="", file=sys.stderr)

    client = NotebookClient(
        notebook,
        kernel_name="fastmra",
        timeout=None,
        startup_timeout=300,
        record_timing=False,
        store_widget_state=False,
        on_notebook_start=stop_on_signals,
        on_cell_execute=show,
        resources={"metadata": {"path": str(source.parent)}},
    )
    try:
        client.execute()
    except (CellExecutionError, DeadKernelError) as failure:
        raise Unfit(COLOUR.sub("", str(failure)).strip()) from failure
    return notebook


def without_local_paths(text: str, folder: Path) -> str:
    names = {os.path.abspath(os.environ[name]): f"${name}" for name in PRIVATE_FOLDERS if os.environ.get(name)}
    names[str(folder.resolve().parent)] = "."
    for path in sorted(names.keys() - {"/"}, key=len, reverse=True):
        text = re.sub(re.escape(path) + r"(?![\w-])", names[path], text)
    return text


def tidy(outputs: list[Any], folder: Path) -> list[Any]:
    """Joins the pieces of each stream, drops bars that never finished, and hides this machine's folders."""
    kept: list[Any] = []
    for output in outputs:
        if output.output_type == "stream" and kept and kept[-1].get("name") == output.name:
            kept[-1].text += output.text
        elif "<progress" not in output.get("data", {}).get("text/html", ""):
            kept.append(output)
    for output in kept:
        texts = output.get("data", output)
        for key in [key for key in texts if key.startswith("text")]:
            texts[key] = without_local_paths(texts[key], folder)
    return kept


def reproduce(source: Path, target: Path) -> None:
    notebook = execute(source)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = tidy(cell.outputs, source.parent)
    content = (nbformat.writes(notebook) + "\n").encode()
    if len(content) > MAX_BYTES:
        raise Unfit(f"It would take {len(content):,} bytes, over the limit of {MAX_BYTES:,}; show fewer pictures.")
    partial = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        partial.write_bytes(content)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def main(files: list[Path]) -> int:
    """One failure does not stop the others: a long run is usually left alone."""
    status = 0
    for source, target in zip(files[::2], files[1::2], strict=True):
        start = time.monotonic()
        try:
            reproduce(source, target)
            print(f"{source.name}: {time.monotonic() - start:.0f} s", flush=True)
        except (Unfit, OSError, nbformat.reader.NotJSONError) as failure:
            print(f"fastmra: {source.name} was not written. {failure}", file=sys.stderr, flush=True)
            status = 1
    return status


if __name__ == "__main__":
    # On Windows, ZeroMQ warns that it adds a thread, which does no harm.
    warnings.filterwarnings("ignore", "Proactor event loop", RuntimeWarning)
    sys.exit(main([Path(name) for name in sys.argv[1:]]))
