"""Starts a Jupyter kernel as a front end does, and prints the seconds to its first result and for the next cell."""

import json
import subprocess
import sys
import time
from typing import Any

from jupyter_client.manager import start_new_kernel

PATIENCE = 120


def main(name: str) -> None:
    start = time.perf_counter()
    manager, client = start_new_kernel(PATIENCE, name, stdout=subprocess.DEVNULL)
    results: dict[str, float] = {}

    def note(message: dict[str, Any]) -> None:
        if message["msg_type"] == "execute_result":
            results[message["content"]["data"]["text/plain"]] = time.perf_counter()

    try:
        client.execute_interactive("6 * 7", output_hook=note, timeout=PATIENCE)
        sent = time.perf_counter()
        client.execute_interactive("List.of(1, 2).size()", output_hook=note, timeout=PATIENCE)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    print(json.dumps({"first": results["42"] - start, "next": results["2"] - sent}))


if __name__ == "__main__":
    main(sys.argv[1])
