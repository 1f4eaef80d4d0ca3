"""A running kernel, driven with the real jupyter_client."""

import contextlib
import os
import time
from dataclasses import dataclass

from jupyter_client import KernelManager
from jupyter_client.kernelspec import KernelSpecManager

PATIENCE = 120

# The example of the design, at a size for tests.
SIMULATE = """
var truth = phantom().resize(15);
var signal = BallBasis.of(truth, 3, 8).expand(truth);
var data = simulate(signal).snr(1.0).count(2_000).seed(1);
"""
EXAMPLE = f"""{SIMULATE}
var fast = So3.fastMle().fit(data);
var refined = So3.em().from(fast).iterations(2).fit(data);
var result = compare(truth, fast, refined);
result.table();
result.figure();
"""


@dataclass
class Outcome:
    """The reply to a cell, and all that it published."""

    reply: dict
    messages: list

    def of(self, kind):
        return [message["content"] for message in self.messages if message["msg_type"] == kind]

    def stream(self, name="stdout"):
        return "".join(content["text"] for content in self.of("stream") if content["name"] == name)

    @property
    def result(self):
        assert self.reply["status"] == "ok", self.traceback
        results = self.of("execute_result")
        return results[0] if results else None

    @property
    def traceback(self):
        return "\n".join(self.reply.get("traceback", []))


class Kernel:
    def __init__(self, manager):
        self.manager = manager
        self.client = manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(PATIENCE)

    def run(self, code, **options):
        return self.finish(self.client.execute(code, **options))

    def value(self, code):
        """Runs a cell that must succeed, and returns the text of its value, if it has one."""
        result = self.run(code).result
        return result and result["data"]["text/plain"]

    def error(self, code):
        """Runs a cell that must fail, and returns its traceback."""
        outcome = self.run(code)
        assert outcome.reply["status"] == "error"
        assert outcome.of("error")[0]["traceback"] == outcome.reply["traceback"]
        return outcome.traceback

    def ask(self, request, *arguments, **options):
        return getattr(self.client, request)(*arguments, reply=True, timeout=PATIENCE, **options)["content"]

    def until(self, request, is_last):
        messages = []
        while not messages or not is_last(messages[-1]):
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request:
                messages.append(message)
        return messages

    def finish(self, request):
        messages = self.until(request, lambda message: message["content"].get("execution_state") == "idle")
        while True:
            reply = self.client.get_shell_msg(timeout=PATIENCE)
            if reply["parent_header"]["msg_id"] == request:
                return Outcome(reply["content"], messages)

    def run_with_heartbeats(self, code):
        """Runs a cell while pinging the heartbeat as fast as it answers."""
        with self.manager.connect_hb() as socket:
            socket.send(b"ping")
            assert socket.poll(1000 * PATIENCE)
            request = self.client.execute(code)
            deadline = time.monotonic() + PATIENCE
            while not self.client.shell_channel.msg_ready() and time.monotonic() < deadline:
                if socket.poll(10):
                    # A kernel that ran out of heap in the middle of an echo may answer in several frames.
                    socket.recv_multipart()
                    socket.send(b"ping")
        return self.finish(request)

    def interrupt(self, code, sign="stream"):
        """Interrupts a cell once it has published `sign`; returns its outcome and the seconds that stopping took."""
        request = self.client.execute(code)
        seen = self.until(request, lambda message: message["msg_type"] in (sign, "error"))
        assert seen[-1]["msg_type"] == sign, seen[-1]["content"]
        time.sleep(0.3)
        start = time.monotonic()
        self.manager.interrupt_kernel()
        outcome = self.finish(request)
        return outcome, time.monotonic() - start


@contextlib.contextmanager
def started(name="fastmra", prefix=None, cwd=None, **env):
    """Starts a kernel that Jupyter can find, or else the one installed under `prefix`."""
    specs = KernelSpecManager(kernel_dirs=[str(prefix / "share/jupyter/kernels")]) if prefix else KernelSpecManager()
    manager = KernelManager(kernel_name=name, kernel_spec_manager=specs)
    manager.start_kernel(cwd=cwd, env={**os.environ, **{key: str(value) for key, value in env.items()}})
    try:
        kernel = Kernel(manager)
        try:
            yield kernel
        finally:
            kernel.client.stop_channels()
    finally:
        manager.shutdown_kernel(now=True)
