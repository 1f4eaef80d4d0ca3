"""The launcher's own work, in a small checkout whose Maven and Java are scripts that record how they were called."""

import os
import shutil
import subprocess

import pytest
from support import LAUNCHER, run

MAVEN = """#!/bin/sh
echo "$*" >> builds
echo "Maven's output"
sleep "${BUILD_SECONDS:-0}"
[ ! -e broken ] || exit 1
mkdir -p kernel/target/lib && touch kernel/target/lib/fastmra-kernel.jar
"""
JAVA = """#!/bin/sh
locale charmap
printf '%s\\n' "$@"
"""
REHEARSING_JAVA = """#!/bin/sh
for word; do
  case $word in -XX:SharedArchiveFile=*) archive=${word#*=} ;; esac
done
case $* in
  *Rehearsal*) echo once >> "$JAVA_HOME/rehearsals"; echo "saved help" > "$word/info.txt" ;;
  *-Xshare:dump*) [ ! -e "$JAVA_HOME/broken" ] && touch "$archive" ;;
  *) echo "$@" ;;
esac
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
    assert "Maven's output" in first.stderr and "Maven" not in first.stdout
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
    assert "The build failed" in failed.stderr
    (checkout.root / "broken").unlink()
    gone = run("sh", "-c", "echo $$").stdout.strip()
    (checkout.root / "target/build-lock").symlink_to(gone)
    checkout.run()
    assert len(checkout.builds) == 2


def test_flags_and_arguments_reach_java_through_links_in_the_c_locale(checkout, tmp_path):
    (tmp_path / "first").symlink_to("Å b/fastmra/fastmra")
    (tmp_path / "second").symlink_to(tmp_path / "first")
    checkout.launcher = tmp_path / "second"
    charmap, *words = checkout.run("info", "a b", "*", LC_ALL="C", FASTMRA_JAVA_OPTS='-Xmx1g -Da="b c"').stdout.split(
        "\n"
    )
    lib = checkout.root / "kernel/target/lib"
    assert charmap == "UTF-8"
    assert words[0] == f"@{lib}/jvm.options"
    assert words[-9:-5] == ["-Xmx1g", "-Da=b c", "-cp", f"{lib}/fastmra-kernel.jar"]
    assert words[-4:] == ["info", "a b", "*", ""]


def test_a_quick_start_is_prepared_once_for_each_build_and_may_fail(checkout):
    (checkout.jdk / "bin/java").write_text(REHEARSING_JAVA)
    assert checkout.run("info", "--help").stdout == "saved help\n"
    assert "-XX:SharedArchiveFile=" in checkout.run("info", "x").stdout
    assert (checkout.jdk / "rehearsals").read_text() == "once\n"
    checkout.source.write_text("changed")
    (checkout.jdk / "broken").touch()
    for _ in range(2):
        words = checkout.run("info", "--help").stdout
        assert words.endswith("info --help\n") and "SharedArchiveFile" not in words
    assert (checkout.jdk / "rehearsals").read_text() == "once\n" * 2


def test_an_old_or_missing_java_is_named(checkout):
    (checkout.jdk / "release").write_text('JAVA_VERSION="1.8.0_402"\n')
    assert "is Java 8; set JAVA_HOME" in checkout.run(check=False).stderr
    assert "has no bin/java" in checkout.run(check=False, JAVA_HOME=checkout.root).stderr
