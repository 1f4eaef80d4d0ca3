"""How a checkout builds itself, in a small one whose Maven and Java are scripts. test_shims.py in dist has the rest."""

import os
import shutil
import subprocess

import pytest
from support import LAUNCHER, ROOT, run

MAVEN = """#!/bin/sh
echo "$*" >> builds
printf "Maven's output\\033[0m\\n"
sleep "${BUILD_SECONDS:-0}"
[ ! -e broken ] || exit 1
mkdir -p kernel/target/lib && touch kernel/target/lib/fastmra-kernel.jar
echo -Xmx64m > kernel/target/lib/launcher.options
"""
JAVA = """#!/bin/sh
printf 'say started\\0'
"""


class Checkout:
    def __init__(self, folder):
        self.root = folder / "Å b" / "fastmra"
        self.source = self.root / "lib/core/src/main/java/A.java"
        self.test = self.root / "lib/core/src/test/java/ATest.java"
        self.jdk = folder / "jdk"
        files = {self.source: "", self.test: "", self.root / "pom.xml": ""}
        for file, text in (files | {self.jdk / "bin/mvn": MAVEN, self.jdk / "bin/java": JAVA}).items():
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text)
            file.chmod(0o755)
        self.launcher = shutil.copy(LAUNCHER, self.root)
        shutil.copytree(ROOT / "config", self.root / "config")
        self.env = {"JAVA_HOME": str(self.jdk), "PATH": f"{self.jdk / 'bin'}:{os.environ['PATH']}"}

    def run(self, *arguments, check=True, **env):
        return run(self.launcher, *arguments, env=self.env | env, check=check, cwd="/")

    @property
    def builds(self):
        return (self.root / "builds").read_text().splitlines()


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


def test_it_builds_on_first_use_and_when_a_source_changes(checkout):
    first = checkout.run("info")
    assert first.stdout == "started"
    assert first.stderr == "Building kernel; this happens on first use and when the sources change...\n"
    assert "-Dquick -Dmaven.test.skip -pl kernel -am" in checkout.builds[0]
    checkout.test.write_text("changed")
    assert checkout.run("info").stderr == ""
    checkout.source.write_text("changed")
    checkout.run("info")
    assert len(checkout.builds) == 2
    checkout.source.unlink()
    checkout.run("info")
    assert len(checkout.builds) == 3


def test_starts_at_the_same_time_share_one_build(checkout):
    environment = os.environ | checkout.env | {"BUILD_SECONDS": "1"}
    starts = [subprocess.Popen([checkout.launcher], env=environment) for _ in range(3)]
    assert [start.wait() for start in starts] == [0, 0, 0]
    assert len(checkout.builds) == 1


def test_a_failed_or_killed_build_does_not_block_the_next(checkout):
    (checkout.root / "broken").touch()
    failed = checkout.run(check=False)
    assert (failed.returncode, failed.stdout) == (1, "")
    assert "Maven's output\nfastmra: The build failed" in failed.stderr
    (checkout.root / "broken").unlink()
    gone = run("sh", "-c", "echo $$").stdout.strip()
    (checkout.root / "target/build-lock").symlink_to(gone)
    checkout.run()
    assert len(checkout.builds) == 2
