"""Runs a program on Windows, which cannot replace a process, and whose console must be told what Java writes."""

import contextlib
import ctypes
import signal
import subprocess
import sys

assert sys.platform == "win32"

UTF_8 = 65001
STANDARD_ERROR = -12
ESCAPE_CODES = 0x4


def call(command: list[str]) -> int:
    # Ctrl-C reaches Java too, which decides what it means.
    signal.signal(signal.SIGINT, lambda *_: None)
    system = ctypes.WinDLL("kernel32")
    system.GetStdHandle.restype = ctypes.c_void_p
    console, mode = ctypes.c_void_p(system.GetStdHandle(STANDARD_ERROR)), ctypes.c_ulong()
    with contextlib.ExitStack() as restore:
        if page := system.GetConsoleOutputCP():
            restore.callback(system.SetConsoleOutputCP, page)
            system.SetConsoleOutputCP(UTF_8)
        if system.GetConsoleMode(console, ctypes.byref(mode)):
            restore.callback(system.SetConsoleMode, console, mode.value)
            system.SetConsoleMode(console, mode.value | ESCAPE_CODES)
        return subprocess.call(command)
