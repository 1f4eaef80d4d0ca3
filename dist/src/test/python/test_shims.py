"""The archive's script and the wheel's module are held to the same tests, so that they cannot drift apart."""

import json
import os
import shutil
import zipfile
from pathlib import Path

import pytest
from packages import SMALL, beyond_progress
from support import java_25, run

pytestmark = pytest.mark.slow

FACTS = """
System.out.println(List.of(args));
System.out.println(System.getProperty("a") + ", " + (Runtime.getRuntime().maxMemory() >> 28));
System.out.println(System.getenv("SPARK_LOCAL_IP"));
System.out.println(org.fastmra.internal.simd.Simd.isVectorised());
"""


@pytest.fixture(params=["archive", "wheel"])
def shim(request):
    if request.param == "archive":
        return request.getfixturevalue("unpacked") / "fastmra"
    return request.getfixturevalue("installed").bin / "fastmra"


def test_flags_and_arguments_reach_java_through_links_in_the_c_locale(shim, tmp_path):
    (tmp_path / "first").symlink_to(os.path.relpath(shim, tmp_path))
    (tmp_path / "second").symlink_to(tmp_path / "first")
    (tmp_path / "é.jsh").write_text(FACTS)
    env = {"LC_ALL": "C", "FASTMRA_JAVA_OPTS": '-Xmx600m -Da="b ç"', "SPARK_LOCAL_IP": ""}
    words = ("a b", "*", "", "Å\nz", "@é.jsh", "local-cluster[1,1,512]")
    done = run(tmp_path / "second", "run", "é.jsh", *words, cwd=tmp_path, env=env)
    assert (done.stdout, done.stderr) == (f"[{', '.join(words)}]\nb ç, 2\n127.0.0.1\ntrue\n", "")


def test_the_exit_status_is_the_commands(shim):
    assert [run(shim, *words, check=False).returncode for words in (["info", "absent.mrc"], ["--wrong"])] == [1, 2]


def test_a_missing_java_is_named_with_a_way_to_get_one(shim, tmp_path):
    for name in ("bash", "dirname", "locale"):
        (tmp_path / name).symlink_to(shutil.which(name))
    missing = run(shim, "demo", env={"PATH": tmp_path, "JAVA_HOME": ""}, check=False)
    assert (missing.returncode, missing.stdout) == (1, "")
    assert missing.stderr == (
        "fastmra: Java was not found; install a JDK, version 17 or later, or set JAVA_HOME. "
        "Get one from https://adoptium.net, or by 'conda install -c conda-forge openjdk'.\n"
    )
    assert f"JAVA_HOME is {tmp_path}, which has no bin/java" in run(shim, env={"JAVA_HOME": tmp_path}, check=False).stderr


def test_a_java_that_cannot_start_has_its_say(shim, tmp_path):
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/java").write_text("#!/bin/sh\necho Error occurred during initialization of VM; exit 1\n")
    (tmp_path / "bin/java").chmod(0o755)
    done = run(shim, "demo", env={"JAVA_HOME": tmp_path}, check=False)
    assert (done.returncode, done.stdout, done.stderr) == (1, "", "Error occurred during initialization of VM\n")


def test_java_8_can_load_the_class_that_refuses_it(unpacked):
    with zipfile.ZipFile(unpacked / "lib/fastmra-kernel.jar") as jar:
        assert jar.read("org/fastmra/kernel/internal/launch/Entry.class")[6:8] == (52).to_bytes(2)


def test_a_java_with_no_compiler_estimates_but_runs_no_script(shim, tmp_path):
    modules = "java.se,jdk.unsupported,jdk.management,jdk.incubator.vector"
    jlink = Path(shutil.which("javac")).resolve().with_name("jlink")
    run(jlink, "--add-modules", modules, "--output", tmp_path / "jre")
    options = {"cwd": tmp_path, "env": {"JAVA_HOME": tmp_path / "jre"}}
    done = run(shim, "demo", *SMALL, "--json", **options)
    assert json.loads(done.stdout)["error"] < 0.3 and beyond_progress(done.stderr) == []
    assert "shell needs a JDK, but" in run(shim, "shell", check=False, **options).stderr


def test_java_25_prints_nothing_foreign(shim, tmp_path):
    done = run(shim, "demo", *SMALL, "--json", cwd=tmp_path, env={"JAVA_HOME": java_25()})
    assert json.loads(done.stdout)["error"] < 0.3 and beyond_progress(done.stderr) == []


def test_wrong_options_and_commands_of_a_checkout_are_refused(shim):
    assert "a quote that is not closed" in run(shim, "info", env={"FASTMRA_JAVA_OPTS": "-Da='b"}, check=False).stderr
    assert "run it in a checkout" in run(shim, "bench", check=False).stderr


def test_a_quick_start_is_made_once_and_is_not_needed(shim, tmp_path):
    env = {"XDG_CACHE_HOME": tmp_path}
    real = run(shim, "help", "info", env=env).stdout
    (saved,) = tmp_path.glob("fastmra/quick-start/*/*/info.txt")
    assert saved.read_text(encoding="utf-8") == real
    assert saved.with_name("classes.jsa").stat().st_size > 10_000_000
    saved.write_text("saved Å", encoding="utf-8")
    assert run(shim, "info", "--help", env=env).stdout == "saved Å"
    unwritable = run(shim, "info", "--help", env={"XDG_CACHE_HOME": saved})
    assert (unwritable.stdout, unwritable.stderr) == (real, "")


def test_a_failed_rehearsal_is_tried_again_but_not_at_once(unpacked, tmp_path):
    env = {"XDG_CACHE_HOME": tmp_path}
    run(unpacked / "fastmra", "--help", env=env)
    (folder,) = tmp_path.glob("fastmra/quick-start/*/*")
    shutil.rmtree(folder)
    folder.mkdir()
    run(unpacked / "fastmra", "--help", env=env)
    assert not list(folder.iterdir())
    os.utime(folder, (1e9, 1e9))
    run(unpacked / "fastmra", "--help", env=env)
    assert (folder / "classes.jsa").exists()


def test_new_jars_replace_the_quick_start(unpacked, tmp_path):
    copy = Path(shutil.copytree(unpacked, tmp_path / "copy"))
    made = []
    for seconds in (2e9, 1e9):
        os.utime(copy / "lib/fastmra-kernel.jar", (seconds, seconds))
        run(copy / "fastmra", "--help", env={"XDG_CACHE_HOME": tmp_path})
        made += tmp_path.glob("fastmra/quick-start/*/*")
    assert len(set(made)) == len(made) == 2
