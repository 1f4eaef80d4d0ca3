"""The wheel, in a new virtual environment."""

import base64
import csv
import hashlib
import json
import os
import re
import zipfile

import nbformat
import pytest
from labs import listing, serving
from packages import SMALL, beyond_progress, built
from support import ROOT

SPARK = ROOT / "lib/spark/target/spark"


def test_demo_recovers_the_phantom_and_prints_nothing_foreign(installed, tmp_path):
    done = installed.run("fastmra", "demo", cwd=tmp_path)
    assert float(re.search(r"^error +(\S+)", done.stdout, re.M)[1]) < 0.06
    assert beyond_progress(done.stderr) == []
    assert (tmp_path / "fastmra-demo/figure.png").read_bytes().startswith(b"\x89PNG")


def test_jupyter_lists_and_runs_the_kernel(installed, tmp_path):
    installed.assert_jupyter_runs_the_kernel(tmp_path)


def test_install_kernel_leaves_the_files_that_pip_owns(installed):
    spec = installed.folder / "share/jupyter/kernels/fastmra"
    before = {file: file.read_bytes() for file in spec.iterdir()}
    done = installed.run("fastmra", "install-kernel", "--prefix", installed.folder)
    assert done.stdout.startswith("pip has already installed")
    assert {file: file.read_bytes() for file in spec.iterdir()} == before


@pytest.mark.parametrize("pattern", ["fastmra-*.whl", "fastmra-*.tar.gz"])
def test_a_package_is_under_60_mb(pattern):
    assert built(pattern).stat().st_size < 60_000_000


def test_the_record_is_true_and_no_file_is_a_shell_script():
    with zipfile.ZipFile(built("fastmra-*.whl")) as wheel:
        files = {name: wheel.read(name) for name in wheel.namelist()}
    (record,) = [name for name in files if name.endswith(".dist-info/RECORD")]
    listed = {name: rest for name, *rest in csv.reader(files.pop(record).decode().splitlines())}
    assert listed.keys() == {record, *files}
    for name, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
        assert listed[name] == [f"sha256={digest}", str(len(content))]
        assert not content.startswith(b"#!") and not name.endswith(".sh")


@pytest.mark.slow
def test_notebook_brings_the_notebooks_and_keeps_a_users_changes(installed, tmp_path):
    installed.borrow_jupyter()
    mine = tmp_path / "fastmra-notebooks/01-quick-start.ipynb"
    mine.parent.mkdir()
    mine.write_text("mine")
    command = [installed.bin / "fastmra", "notebook"]
    with serving(command, cwd=tmp_path, env=os.environ | {"PATH": str(installed.bin)}) as (address, token, _):
        shown = {file["name"] for file in json.loads(listing(address, token))["content"]}
    assert shown == {file.name for file in (ROOT / "notebooks").glob("*.ipynb")}
    assert mine.read_text() == "mine"


@pytest.mark.slow
def test_reproduce_brings_the_notebooks_and_leaves_the_package_as_it_was(installed, tmp_path):
    installed.borrow_jupyter()
    assert installed.run("fastmra", "reproduce", "99", cwd=tmp_path, check=False).returncode == 2
    assert not list(tmp_path.iterdir())
    before = set((installed.packages / "fastmra").rglob("*"))
    installed.run("fastmra", "reproduce", "02", "--scale", "test", cwd=tmp_path)
    assert (tmp_path / "fastmra-reproduced/figure-1.pdf").read_bytes().startswith(b"%PDF")
    assert (tmp_path / "fastmra-notebooks/02-figure-1.ipynb").exists()
    assert set((installed.packages / "fastmra").rglob("*")) == before


@pytest.mark.slow
def test_papermill_sets_parameters_and_a_cell_finds_the_command(installed, tmp_path):
    installed.borrow_jupyter()
    cells = [nbformat.v4.new_code_cell(code) for code in ("double x = 1;", "x / 2", "!fastmra --version")]
    cells[0].metadata.tags = ["parameters"]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "in.ipynb")
    arguments = ("in.ipynb", "out.ipynb", "-k", "fastmra", "-l", "java", "-p", "x", 3)
    installed.run("python", "-m", "papermill", *arguments, cwd=tmp_path, env={"PATH": os.environ["PATH"]})
    *_, half, version = nbformat.read(tmp_path / "out.ipynb", as_version=4).cells
    assert half.outputs[0].data["text/plain"] == "1.5"
    assert version.outputs[0].text.startswith("fastmra ")


@pytest.mark.slow
def test_tablesaw_is_whole(installed, tmp_path):
    """Guessing an encoding needs ICU, and each type of column its own part of fastutil."""
    (tmp_path / "t.csv").write_text("name,x\n" + "Größe Übermaß für Männer,1\n" * 20, encoding="utf-16")
    (tmp_path / "t.jsh").write_text("""
        import tech.tablesaw.api.*;
        System.out.println(Table.read().csv("t.csv").getString(0, 0));
        var t = Table.create(FloatColumn.create("f", 2f, 1f), ShortColumn.create("s", (short) 1, (short) 1),
                BooleanColumn.create("b", true, false), LongColumn.create("l", 3, 4));
        System.out.println(t.sortOn("f").joinOn("s").inner(true, t).dropDuplicateRows().rowCount());
        System.out.println(t.write().toString("html").contains("<table"));
    """)
    done = installed.run("fastmra", "run", "t.jsh", cwd=tmp_path)
    assert (done.stdout.splitlines(), done.stderr) == (["Größe Übermaß für Männer", "4", "true"], "")


def error_on(installed, folder, *engine, **env):
    words = ("demo", *SMALL, "--method", "fast-mle", "--json", *engine)
    done = installed.run("fastmra", *words, cwd=folder, env=env)
    assert beyond_progress(done.stderr) == []
    report = json.loads(done.stdout)
    assert ("spark" in report["engine"].lower()) == bool(engine)
    return report["error"]


@pytest.mark.slow
@pytest.mark.parametrize("found_by", ["SPARK_HOME", "spark-submit", "pyspark"])
def test_it_runs_on_the_users_own_spark(installed, tmp_path, found_by):
    theirs = tmp_path / "python/pyspark"
    (theirs / "bin").mkdir(parents=True)
    (theirs / "jars").symlink_to(SPARK / "jars")
    (theirs / "__init__.py").touch()
    (theirs / "bin/spark-submit").touch(0o755)
    master, env = {
        "SPARK_HOME": ("local-cluster[1,1,1024]", {"SPARK_HOME": theirs, "PATH": os.environ["PATH"]}),
        "spark-submit": ("local[2]", {"PATH": f"{installed.bin}:{theirs / 'bin'}"}),
        "pyspark": ("local[2]", {"PYTHONPATH": theirs.parent}),
    }[found_by]
    on_spark = error_on(installed, tmp_path, "--spark", master, **({"SPARK_HOME": ""} | env))
    assert on_spark == pytest.approx(error_on(installed, tmp_path), rel=1e-3)


@pytest.mark.slow
def test_a_missing_or_old_spark_is_named(installed, tmp_path):
    def refusal(home):
        words = ("demo", *SMALL, "--spark", "local[1]")
        done = installed.run("fastmra", *words, cwd=tmp_path, env={"SPARK_HOME": home}, check=False)
        assert done.returncode == 1
        return done.stderr

    assert "Spark was not found; set SPARK_HOME" in refusal("")
    assert "has no folder of jars" in refusal(tmp_path)
    (tmp_path / "jars").mkdir()
    (tmp_path / "jars/spark-core_2.12-3.5.1.jar").touch()
    assert "has spark-core_2.12-3.5.1.jar, but fastmra needs Spark 4" in refusal(tmp_path)
