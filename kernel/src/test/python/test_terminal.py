"""`fastmra run` and `fastmra shell`."""

import os
import re
import sys
from pathlib import Path

import pexpect
import pytest
from kernels import EXAMPLE, PATIENCE
from support import LAUNCHER, fastmra


def saved_figures(output):
    return [Path(path) for path in re.findall(r"Saved (.*\.png)", output)]


def test_run_prints_tables_and_saves_figures(tmp_path):
    folder = tmp_path / "Å b"
    (folder / "fastmra-figures").mkdir(parents=True)
    (folder / "fastmra-figures/figure-1.png").write_text("from an earlier run")
    (folder / "job.jsh").write_text(f'#!/usr/bin/env -S fastmra run\n{EXAMPLE}\nprintf("Å 中%n")\n/exit\nnot Java')
    output = fastmra("run", "job.jsh", cwd=folder, env={"LC_ALL": "C"}).stdout
    assert "resolution" in output.lower() and "Å 中" in output
    (figure,) = saved_figures(output)
    assert figure.name == "figure-2.png"
    assert figure.read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(("line", "message"), [("int x = y;", "cannot find symbol"), ("List.of().get(0);", "Index")])
def test_run_ends_at_the_first_error(tmp_path, line, message):
    (tmp_path / "job.jsh").write_text(f'printf("before");\n/* two\nlines */\n{line}\nprintf("after");\n')
    done = fastmra("run", "job.jsh", cwd=tmp_path, check=False)
    assert (done.returncode, done.stdout) == (1, "before")
    assert "job.jsh, line 4" in done.stderr and message in done.stderr


def test_run_passes_arguments_and_prints_the_final_value(tmp_path):
    (tmp_path / "job.jsh").write_text('"not shown";\nargs;\n/exit\n')
    assert fastmra("run", "job.jsh", "a b", "--figures", "f", "-n", "5", cwd=tmp_path).stdout == "[a b, -n, 5]\n"


CHAINS = """var queue = new ArrayDeque<>(List.of(" a", "b ", "c"));
var first = queue.poll()
    // A comment between links.
    .strip()
    .repeat(2);
int length = queue.peek()
    .length();
queue.poll()
    .strip()
    .chars().forEach(c -> System.out.println("got " + first + length + (char) c + queue));
"""


def test_shell_reads_chains_from_a_file(tmp_path):
    (tmp_path / "job.jsh").write_text(CHAINS + "/exit\n")
    done = fastmra("shell", "job.jsh", cwd=tmp_path, env={"FASTMRA_JAVA_OPTS": f"-Djava.util.prefs.userRoot={tmp_path}"})
    assert done.stdout == "got aa2b[c]\n"
    assert "Error" not in done.stderr


def test_run_refuses_a_missing_script(tmp_path):
    done = fastmra("run", "absent.jsh", cwd=tmp_path, check=False)
    assert done.returncode == 1
    assert "absent.jsh cannot be read" in done.stderr and "\tat " not in done.stderr


def test_shell_runs_the_example_and_survives_ctrl_c(tmp_path):
    environment = {**os.environ, "TERM": "vt100", "FASTMRA_JAVA_OPTS": f"-Djava.util.prefs.userRoot={tmp_path}"}
    shell = pexpect.spawn(str(LAUNCHER), ["shell"], cwd=tmp_path, env=environment, encoding="utf-8", timeout=PATIENCE)
    shell.logfile_read = sys.stdout

    def enter(line):
        shell.sendline(line)
        shell.expect_exact("jshell> ")
        assert "Error" not in shell.before and "Exception" not in shell.before
        return shell.before

    try:
        shell.expect_exact("jshell> ")
        output = "".join(enter(line) for line in EXAMPLE.splitlines() if line)
        (figure,) = saved_figures(output)
        assert figure.read_bytes().startswith(b"\x89PNG")
        shell.sendline('{ System.out.println("spin" + "ning"); while (true) {} }')
        shell.expect_exact("spinning")
        shell.sendintr()
        shell.expect_exact("jshell> ")
        assert "==> 15" in enter("truth.size()")
        for line in CHAINS.splitlines():
            shell.sendline(line)
        shell.expect_exact("got aa2b[c]")
        shell.sendline("/exit 3")
        shell.expect(pexpect.EOF)
    finally:
        shell.close(force=True)
    assert shell.exitstatus == 3
