"""Executes every notebook at test scale with `fastmra reproduce`, and checks the numbers that it publishes."""

import csv
import math
import os
import re
import signal
import statistics
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import pytest
from support import LAUNCHER, ROOT, fastmra

NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
FIGURES = ["quick-start", "figure-1", "march", "figure-2a", "figure-2b", "theory-collapse", "theory-cost"]
# With this interpreter first on the PATH, the command sets up no environment of its own.
ENVIRONMENT = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}", "FASTMRA_MAPS": ""}

pytestmark = pytest.mark.timeout(1800)


def reproduce(*arguments, **options):
    return fastmra("reproduce", "--scale", "test", *arguments, env=ENVIRONMENT, **options)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("notebooks") / "é out"
    reproduce("--out", folder)
    return folder


def rows(folder, name, **wanted):
    with (folder / f"{name}.csv").open(encoding="utf-8", newline="") as stream:
        found = [row for row in csv.DictReader(stream) if all(row[key] == value for key, value in wanted.items())]
    assert found, f"{name}.csv has no row with {wanted}"
    return found


def numbers(folder, name, column, **wanted):
    return [float(row[column]) for row in rows(folder, name, **wanted)]


def mean(folder, name, column, **wanted):
    return statistics.mean(numbers(folder, name, column, **wanted))


def verdict(folder, name, words):
    (claim,) = [row for row in rows(folder, name) if words in row["claim"]]
    return claim["verdict"]


def assert_fit_to_publish(file):
    assert file.stat().st_size < 2_000_000
    cells = [cell for cell in nbformat.read(file, as_version=4).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    outputs = [output for cell in cells for output in cell.outputs]
    assert "error" not in [output.output_type for output in outputs]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    forms = [output.get("data", output) for output in outputs]
    text = "\n".join(form[key] for form in forms for key in form if key.startswith("text"))
    assert re.search(r"from a run at (paper scale|a reduced scale)", text)
    assert not re.search(r"<progress|(?<![\w<])/(tmp|home|root|work|Users|var)/", text)


@pytest.mark.parametrize("file", NOTEBOOKS, ids=lambda file: file.stem)
def test_committed_notebook_is_fit_to_publish(file):
    assert_fit_to_publish(file)
    assert "another build of fastmra" not in file.read_text(encoding="utf-8")


@pytest.mark.slow
def test_all_run_and_write_their_figures(out):
    assert len(NOTEBOOKS) == 11
    for file in NOTEBOOKS:
        assert_fit_to_publish(out / file.name)
    for name in FIGURES:
        assert (out / f"{name}.png").read_bytes().startswith(b"\x89PNG")
        assert (out / f"{name}.pdf").read_bytes().rstrip().endswith(b"%%EOF")


@pytest.mark.slow
def test_quick_start_recovers_the_molecule(out):
    fast, refined, best = numbers(out, "quick-start", "error")
    assert fast < 0.6
    assert refined < 0.2
    assert best < 0.3


@pytest.mark.slow
def test_figure_1(out):
    magnitudes = numbers(out, "circle-magnitudes", "estimated")
    assert magnitudes == pytest.approx(numbers(out, "circle-magnitudes", "true magnitude"), abs=0.15)
    so_far = numbers(out, "circle-phases", "relative MSE so far")
    assert so_far == sorted(so_far, reverse=True)
    assert so_far[-1] < 0.005

    def error(method, sigma):
        return mean(out, "figure-1", "error", method=method, sigma=sigma)

    for method in ("Fast MLE", "EM, capped at 40", "Bispectrum"):
        assert error(method, "0.1") == pytest.approx(error("Known rotations", "0.1"), rel=0.3)
        assert error(method, "10.0") > 3 * error("Known rotations", "10.0")
    # The oracle's error is noise alone, and each trial has the same noise at every level.
    assert error("Known rotations", "10.0") == pytest.approx(1e4 * error("Known rotations", "0.1"), rel=0.1)
    assert verdict(out, "figure-1-claims", "single-pass") != "differs"
    assert abs(mean(out, "circle-by-hand", "difference")) < 1e-5
    capped = numbers(out, "figure-1-em", "trials that hit the cap")
    assert (capped[0], capped[-1]) == (0, 3)


@pytest.mark.slow
def test_the_march_is_what_fit_does(out):
    assert mean(out, "march-check", "distance from our march to fit's") < 1e-3
    assert max(numbers(out, "march-by-hand", "relative distance from the library's")) < 1e-3
    assert mean(out, "march-hands", "error", choice="kept") < 0.7
    assert mean(out, "march-hands", "log-likelihood an observation, less the higher", choice="dropped") < 0


@pytest.mark.slow
def test_figure_2a(out):
    labels = [row["map"] for row in rows(out, "figure-2a", method="Fast MLE")]
    assert [re.fullmatch(r"Phantom \d \(stand-in for EMD-(\d+)\)", label)[1] for label in labels] == [
        "8117",
        "2660",
        "9718",
        "3682",
        "22116",
    ]
    for label in labels:
        (fast,) = rows(out, "figure-2a", map=label, method="Fast MLE")
        (refined,) = rows(out, "figure-2a", map=label, method="EM from fast MLE")
        assert float(refined["error"]) < float(fast["error"])
        assert float(refined["seconds"]) > float(fast["seconds"])
    assert statistics.median(numbers(out, "figure-2a", "error", method="EM from fast MLE")) < 0.25
    assert mean(out, "figure-2a", "error", method="Bispectrum") < 1
    assert verdict(out, "figure-2a-claims", "consistently improves") == "agrees"
    for row in rows(out, "figure-2a", method="EM from random"):
        assert row["notes"].endswith((f"after {row['iterations']} iterations", "hit the cap of 8 iterations"))


@pytest.mark.slow
def test_notebooks_share_results_with_their_original_times(out):
    first_row = [numbers(out, "figure-2a", "seconds", method=method)[0] for method in ("Fast MLE", "EM from fast MLE")]
    assert first_row == numbers(out, "quick-start", "seconds")[:2]


@pytest.mark.slow
def test_figure_2b(out):
    fast = mean(out, "figure-2b", "error", method="Fast MLE")
    assert numbers(out, "figure-2a", "error", method="Fast MLE")[0] < fast < 1
    assert mean(out, "figure-2b", "error", method="EM from fast MLE") < fast
    assert verdict(out, "figure-2b-claims", "meaningful") == "agrees"


@pytest.mark.slow
def test_errors_collapse_against_n_over_sigma_to_the_sixth(out):
    marching = rows(out, "theory-collapse", method="Fast MLE")
    logs = [[math.log(float(row[key])) for row in marching] for key in ("ratio", "error")]
    assert statistics.linear_regression(*logs).slope == pytest.approx(-1, abs=0.35)
    levels = sorted({row["σ"] for row in marching}, key=float)
    # A law in σ⁴ or σ⁸ would make this 1/4 or 4.
    low, _, high = (mean(out, "theory-collapse", "error", method="Fast MLE", σ=level) for level in levels)
    assert 0.3 < high / low < 2
    single_pass = numbers(out, "theory-collapse", "error", method="Single pass", ratio="100.0")
    assert single_pass[-1] > 5 * numbers(out, "theory-collapse", "error", method="Fast MLE", ratio="100.0")[-1]
    assert len(numbers(out, "theory-powers", "measured")) == 9


@pytest.mark.slow
def test_beyond_the_paper(out):
    assert mean(out, "beyond-auto", "error", method="Auto") < 0.3
    assert max(numbers(out, "beyond-symmetry", "error", method="Auto")) < 0.35
    predicted, measured = (mean(out, "beyond-halves", "FSC", curve=f"{how} with the truth") for how in ("predicted", "measured"))
    assert predicted == pytest.approx(measured, abs=0.05)
    assert len(numbers(out, "beyond-control", "error", symmetry="C1")) == 4


@pytest.mark.slow
def test_the_subtomograms_results_outlive_the_kernel(out):
    assert {file.name for file in (out / "subtomograms-1").iterdir()} == {"average.mrc", "aligned.star"}


@pytest.mark.slow
def test_your_own_estimator(out):
    assert mean(out, "own-check", "relative distance from the library's") < 1e-5
    assert numbers(out, "own-sweep", "error", method="mine") == pytest.approx(numbers(out, "own-sweep", "error", method="Fast MLE"), rel=1e-2)
    assert max(numbers(out, "own-data", "error")) < 0.15


@pytest.mark.slow
def test_from_projections(out):
    right, wrong = sorted(rows(out, "projection-hands"), key=lambda row: float(row["error"]))
    assert ("mirrored" in right["notes"], "mirrored" in wrong["notes"]) == (False, True)
    assert float(right["error"]) < 0.5
    assert {file.name for file in (out / "projections-1").iterdir()} == {"model.mrc", "aligned.star"}
    cells = nbformat.read(out / "10-from-projections.ipynb", as_version=4).cells
    model, noise = (str(cell.outputs).lower() for cell in cells if ".withHalves().average()" in cell.source)
    assert "nothing was found" in noise
    assert "nothing was found" not in model and "disagree" not in model


@pytest.mark.slow
def test_beyond_three_dimensions(out):
    fast, mirror, known = numbers(out, "son-first", "error")
    assert known < fast < 0.4 < mirror
    for curve in ("SO(4), fast MLE", "SO(5), fast MLE"):
        few, many = (mean(out, "son-quadrature", "error", curve=curve, rotations=count) for count in ("30.0", "900.0"))
        assert many < few / 2
    for n in range(3, 7):
        *_, lower, higher = numbers(out, "son-hands", "observations", group=f"SO({n})")
        assert math.log2(higher / lower) == pytest.approx(2 * n, abs=0.6)


def write_notebook(file, *sources):
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources]), file)
    return file


def test_a_failing_notebook_is_left_as_it_was_and_the_next_still_runs(tmp_path):
    bad = write_notebook(tmp_path / "bad.ipynb", "missing + 1")
    good = write_notebook(tmp_path / "good.ipynb", 'System.out.println(System.getenv("FASTMRA_FIGURES") + "/a.png")')
    before = bad.read_bytes()
    done = reproduce("--in-place", "--out", tmp_path / "out", bad, good, check=False)
    assert done.returncode == 1
    assert "bad.ipynb was not written" in done.stderr
    assert bad.read_bytes() == before
    assert nbformat.read(good, as_version=4).cells[0].outputs[0].text == "$FASTMRA_FIGURES/a.png\n"


def test_a_signal_stops_the_whole_run(tmp_path):
    slow = write_notebook(tmp_path / "slow.ipynb", 'Files.createFile(Path.of("started")); Thread.sleep(600_000);')
    after = write_notebook(tmp_path / "after.ipynb", "1")
    command = [LAUNCHER, "reproduce", "--out", tmp_path / "out", slow, after]
    with subprocess.Popen(command, env={**os.environ, **ENVIRONMENT}, stderr=subprocess.PIPE, text=True) as process:
        while not (tmp_path / "started").exists() and process.poll() is None:
            time.sleep(0.1)
        process.send_signal(signal.SIGTERM)
        # The kernel shares this pipe, so reading ends only when it has gone too.
        assert "Stopped" in process.communicate(timeout=120)[1]
    assert list((tmp_path / "out").iterdir()) == []


def test_an_unknown_name_is_a_usage_error():
    done = reproduce("99", check=False)
    assert done.returncode == 2
    assert "01-quick-start.ipynb" in done.stderr
