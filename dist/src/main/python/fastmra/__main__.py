"""A shim, like the fastmra script: it finds Java, and asks the package kernel.internal.launch what to run."""

import locale
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

HOME = Path(__file__).resolve().parent
LIB = HOME / "lib"

# Java would announce the options in these a second time, and they are meant for the command's own JVM.
JAVA_OPTIONS = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")


def fail(message: str) -> NoReturn:
    sys.exit(f"fastmra: {message}")


def is_unicode(name: str) -> bool:
    try:
        locale.setlocale(locale.LC_ALL, name)
    except locale.Error:
        return False
    return locale.nl_langinfo(locale.CODESET) not in ("ANSI_X3.4-1968", "US-ASCII", "ASCII", "")


def leave_ascii_locale() -> None:
    """Java takes the encoding of file names from the locale, so in an ASCII one a path cannot have an accent."""
    if sys.platform != "win32" and not is_unicode(""):
        for name in ("C.UTF-8", "en_US.UTF-8"):
            if is_unicode(name):
                os.environ["LC_ALL"] = name
                return


def find_java() -> str:
    if home := os.environ.get("JAVA_HOME"):
        return shutil.which("java", path=os.path.join(home, "bin")) or fail(
            f"JAVA_HOME is {home}, which has no bin/java; point it at a JDK, version 17 or later."
        )
    return shutil.which("java") or fail(
        "Java was not found; install a JDK, version 17 or later, or set JAVA_HOME. "
        "Get one from https://adoptium.net, or by 'conda install -c conda-forge openjdk'."
    )


def plan(java: str, arguments: list[str]) -> list[bytes]:
    terminal = sys.stderr is not None and sys.stderr.isatty()
    facts = {"home": HOME, "pip.python": sys.executable, "terminal": terminal}
    flags = [line for line in (LIB / "launcher.options").read_text().splitlines() if line.startswith("-")]
    command = [java, *flags, *(f"-Dfastmra.{name}={value}" for name, value in facts.items())]
    command += ["-cp", str(LIB / "fastmra-kernel.jar"), "org.fastmra.kernel.internal.launch.Entry", *arguments]
    environment = {name: value for name, value in os.environ.items() if name not in JAVA_OPTIONS}
    printed = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, env=environment).stdout
    return printed.split(b"\0")


def become(command: list[str]) -> int:
    if sys.platform == "win32":
        from fastmra import windows

        return windows.call(command)
    os.execv(command[0], command)


def start(arguments: list[str]) -> int:
    leave_ascii_locale()
    if os.pathsep in str(HOME):
        fail(f"Java cannot load classes from {HOME}, because the path has a '{os.pathsep}'; install it elsewhere.")
    command = []
    for record in plan(find_java(), arguments):
        kind, _, value = record.partition(b" ")
        if kind == b"set":
            name, _, setting = os.fsdecode(value).partition("=")
            os.environ[name] = setting
        elif kind == b"word":
            command.append(os.fsdecode(value))
        elif kind == b"say":
            sys.stdout.buffer.write(value)
            return 0
        elif record:
            print(record.decode(errors="replace"), end="", file=sys.stderr, flush=True)
    return become(command) if command else 1


def main() -> int:
    try:
        return start(sys.argv[1:])
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except OSError as failure:
        fail(f"Java could not be run ({failure}); set JAVA_HOME to a JDK, version 17 or later.")


if __name__ == "__main__":
    sys.exit(main())
