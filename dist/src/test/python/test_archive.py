"""The archive, with the one jar in it, used far from the checkout."""

import json
import shutil
from pathlib import Path

import pytest
from kernels import SIMULATE, started
from packages import SMALL
from support import fastmra, run

pytestmark = pytest.mark.slow


def test_the_archive_needs_no_maven_and_its_kernel_needs_no_archive(unpacked, tmp_path):
    copy = Path(shutil.copytree(unpacked, tmp_path / "a copy"))
    tools = tmp_path / "bin"
    tools.mkdir()
    for name in ("bash", "dirname", "readlink", "locale", "java"):
        (tools / name).symlink_to(shutil.which(name))
    bare = {"cwd": tmp_path, "env": {"PATH": tools, "LC_ALL": "C", "JUPYTER_DATA_DIR": tmp_path / "share/jupyter"}}

    assert json.loads(run(copy / "fastmra", "demo", *SMALL, "--out", "out", "--json", **bare).stdout)["error"] < 0.3
    assert (tmp_path / "out/figure.png").read_bytes().startswith(b"\x89PNG")

    run(copy / "fastmra", "install-kernel", **bare)
    shutil.rmtree(copy)
    folder = tmp_path / "share/jupyter/kernels/fastmra"
    argv = json.loads((folder / "kernel.json").read_text())["argv"]
    assert Path(argv[0]).is_absolute() and Path(argv[0]).name == "java"
    assert [word for word in argv if "{" in word] == ["{connection_file}"]
    with started(prefix=tmp_path, LC_ALL="C") as kernel:
        assert kernel.value("phantom().size()") == "64"
        if Path("/proc/self/maps").exists():
            assert kernel.value('Files.readString(Path.of("/proc/self/maps")).contains("classes.jsa")') == "true"


def test_an_unwritable_target_is_an_error(tmp_path):
    (tmp_path / "file").touch()
    done = fastmra("install-kernel", "--prefix", tmp_path / "file", check=False)
    assert done.returncode == 1
    assert "cannot be written" in done.stderr and "\tat " not in done.stderr


def test_the_one_jar_in_stock_jjava(unpacked, tmp_path):
    shutil.copy(unpacked / "fastmra-all.jar", tmp_path)
    with started("java", cwd=tmp_path) as kernel:
        kernel.value("%classpath fastmra-all.jar")
        fit = kernel.run(SIMULATE + "var result = compare(truth, So3.fastMle().fit(data)); result.figure()")
        assert "image/png" in fit.result["data"]
        assert fit.stream("stderr").count("--add-modules jdk.incubator.vector") == 1
        assert "<table" in kernel.run("result.table()").result["data"]["text/html"]
        assert kernel.value("List.of(1, 2)") == "[1, 2]"


def test_the_one_jar_in_plain_jshell(unpacked, tmp_path):
    shutil.copy(unpacked / "fastmra-all.jar", tmp_path)
    imports = "import static org.fastmra.notebook.Notebook.*;\nimport org.fastmra.so3.*;\nimport org.fastmra.volume.*;"
    save = 'compare(truth, So3.fastMle().fit(data)).figure().save(java.nio.file.Path.of("figure.pdf"));'
    flags = ("-R--add-modules=jdk.incubator.vector", f"-J-Djava.util.prefs.userRoot={tmp_path}")
    done = run("jshell", "--class-path", "fastmra-all.jar", *flags, "-", input=imports + SIMULATE + save, cwd=tmp_path)
    assert (tmp_path / "figure.pdf").read_bytes().startswith(b"%PDF")
    assert "SIMD" not in done.stdout + done.stderr and "SLF4J" not in done.stdout + done.stderr
