"""What `mvn package` has made, and the places in which users put it."""

import os
import re
import shutil
import sys
import sysconfig
from pathlib import Path

from support import ROOT, run

TARGET = ROOT / "dist/target"
MANUAL = (ROOT / "docs/install.md").read_text(encoding="utf-8")
SMALL = ("--size", 15, "--bandlimit", 3, "--radial", 8, "--snr", 1, "-n", 2000)
PROGRESS = re.compile(r"[^:]+: .*\d+%, \d+ s")


def built(pattern):
    files = list(TARGET.glob(pattern))
    assert files, f"there is no {pattern}; build without -Dquick"
    return max(files, key=os.path.getmtime)


def block(kind, words):
    """Returns the manual's block of this kind that has these words."""
    (found,) = [code for code in re.findall(rf"```{kind}\n(.*?)```", MANUAL, re.S) if words in code]
    return found


def beyond_progress(printed):
    return [line for line in printed.splitlines() if not PROGRESS.fullmatch(line)]


def copy_sources(folder):
    return Path(shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns("target", ".git", "__pycache__", "*venv")))


class Environment:
    """A new virtual environment. Its PATH has Java and nothing else: no bash, no Maven and no other Python."""

    def __init__(self, folder):
        self.folder = folder
        self.bin = folder / "bin"
        run(sys.executable, "-m", "venv", folder)
        (self.bin / "java").symlink_to(shutil.which("java"))
        (self.packages,) = folder.glob("lib/python*/site-packages")

    def type(self, line, cwd):
        """Runs a line of the manual, with this environment activated."""
        settings = {"PATH": f"{self.bin}:{os.environ['PATH']}", "PIP_NO_INDEX": 1, "PIP_NO_CACHE_DIR": 1}
        return run("bash", "-c", line, cwd=cwd, env=settings)

    def borrow_jupyter(self):
        """Takes the tests' own Jupyter, in place of a download."""
        (self.packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    def run(self, program, *arguments, env=None, **options):
        return run(self.bin / program, *arguments, env={"PATH": self.bin} | (env or {}), **options)

    def assert_jupyter_runs_the_kernel(self, folder):
        self.borrow_jupyter()
        listed = self.run("python", "-m", "jupyter_client.kernelspecapp", "list").stdout
        assert str(self.folder / "share/jupyter/kernels/fastmra") in listed
        (folder / "cell.jsh").write_text("System.out.println(phantom().size() + 1);")
        (folder / "fastmra.py").write_text("raise SystemExit('a file beside the notebook ran as the kernel')")
        program = "from jupyter_client.runapp import main; main()"
        done = self.run("python", "-c", program, "--kernel=fastmra", "cell.jsh", cwd=folder)
        assert done.stdout.strip() == "65"
        assert "WARNING" not in done.stderr
