"""`fastmra estimate` on picks that NumPy made and back-projected, with starfile, mrcfile and RELION reading the output."""

import json
import shutil

import mrcfile
import numpy as np
import pytest
import starfile
from picks_peer import JUNK, PIXEL, Picks, chain, mean_fsc, pose_errors, write_picks
from support import fastmra, run

BOX, COUNT = 20, 260
MOLECULES = [chain(5, BOX, count=16, reach=0.3), chain(6, BOX, count=22, reach=0.3)]

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("picks")
    write_picks(folder, MOLECULES, Picks(count=COUNT, snr=0.1, error=1.2))
    words = ["particles.star", "--out", "average.mrc", "--poses", "aligned.star", "--classes", 2, "--halves", "--json"]
    report = json.loads(fastmra("estimate", *words, cwd=folder).stdout)
    found, true = (starfile.read(folder / name)["particles"] for name in ("aligned.star", "truth.star"))
    return folder, report, found, true


@pytest.mark.parametrize("kind", [1, 2])
def test_each_molecule_has_its_class_poses_shifts_and_map(project, kind):
    folder, _, found, true = project
    members = true.rlnClassNumber == kind
    ours = found.rlnClassNumber[members].mode()[0]
    assert np.mean(found.rlnClassNumber[members] == ours) > 0.93
    degrees, voxels, turn, offset = pose_errors(found[members], true[members])
    assert np.mean(degrees < 15) > 0.93
    assert np.median(voxels) < 0.25
    volume = mrcfile.read(folder / f"average_class00{ours}.mrc")
    assert mean_fsc(volume, MOLECULES[kind - 1], turn, offset, range(2, 8)) > 0.9


def test_junk_is_the_class_after_the_last_and_scores_low(project):
    _, report, found, true = project
    assert np.mean(found.rlnClassNumber[true.rlnClassNumber == JUNK] == 3) > 0.9
    shares = [np.mean(found.rlnClassNumber == number) for number in (1, 2, 3)]
    assert [entry["share"] for entry in report["classes"]] + [report["junk"]] == pytest.approx(shares)
    assert shares[0] >= shares[1]
    scores = found.groupby("rlnClassNumber").rlnLogLikeliContribution.quantile(0.25)
    assert scores[3] < 0.5 * min(scores[1], scores[2])
    assert found.rlnMaxValueProbDistribution.between(0, 1).all()


def test_the_report_names_every_file(project):
    folder, report, _, _ = project
    assert (report["kind"], report["count"], report["symmetry"]) == ("volumes", COUNT, "C1")
    assert [entry["out"] for entry in report["classes"]] == ["average_class001.mrc", "average_class002.mrc"]
    assert all(entry["halfResolution"] < 4 * PIXEL for entry in report["classes"])
    assert sorted(report["files"]) == sorted(["aligned.star", *(path.name for path in folder.glob("average*"))])
    assert np.array_equal(mrcfile.read(folder / "average.mrc"), mrcfile.read(folder / "average_class001.mrc"))
    assert (folder / "average_report.png").read_bytes().startswith(b"\x89PNG")
    for number in (1, 2):
        names = [f"average_class00{number}.mrc", f"average_half2_class00{number}_unfil.mrc"]
        assert np.corrcoef(*(mrcfile.read(folder / name).ravel() for name in names))[0, 1] > 0.9


@pytest.mark.skipif(not shutil.which("relion_reconstruct"), reason="RELION is not installed")
def test_relion_rebuilds_a_class_from_the_angles_and_shifts(project):
    folder = project[0]
    run("relion_reconstruct", "--i", "aligned.star", "--class", 2, "--o", "relion.mrc", "--3d_rot", cwd=folder)
    maps = (mrcfile.read(folder / name).ravel() for name in ("relion.mrc", "average_class002.mrc"))
    assert np.corrcoef(*maps)[0, 1] > 0.85


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        (["--classes", "21"], 2, "number of classes is 21"),
        (["--symmetry", "C2", "--method", "em"], 2, "only by the method auto"),
        (["--max-shift", "101"], 1, "use 100 or less"),
    ],
)
def test_refusals(project, options, status, message):
    done = fastmra("estimate", "particles.star", "--out", "other.mrc", *options, cwd=project[0], check=False)
    assert (done.returncode, done.stdout) == (status, "")
    assert message in done.stderr
