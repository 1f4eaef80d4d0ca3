"""`fastmra reconstruct` and `estimate` on tilt stacks that NumPy made, with starfile and mrcfile reading the output."""

import io
import json

import mrcfile
import numpy as np
import pytest
import starfile
from scipy.spatial.transform import Rotation
from support import fastmra
from tilt_stack_peer import ANGLES, BOX, ORIGINS, PIXEL, Dialect, molecule, write_project

FEW, COUNT = 64, 80
RADII = np.linalg.norm(np.meshgrid(*[np.fft.fftfreq(BOX, 1 / BOX)] * 3), axis=0)
DIALECTS = {
    "RELION 5": Dialect(),
    "projection matrices": Dialect("matrices"),
    "older Warp": Dialect("older Warp"),
    "newer Warp": Dialect("newer Warp", phase_shift=True),
    "not premultiplied": Dialect(premultiplied=False),
    "subtomogram angles": Dialect(subtomogram_angles=True),
    "phase plate at 200 kV": Dialect(phase_shift=True, kilovolts=200.0),
    "B factor for dose, and a slope": Dialect(b_per_dose=4.0, defocus_slope=0.4),
}


def error(path, truth, shells=BOX):
    """The relative error in the inscribed ball up to a shell, apart from the mean, which the CTF hardly passes."""
    ball = np.fft.fftshift(RADII) < BOX / 2
    wrong, right = (
        np.linalg.norm(np.fft.fftn(ball * (volume - volume[ball].mean()))[RADII < shells + 0.5])
        for volume in (mrcfile.read(path) - truth, truth)
    )
    return wrong / right


def reconstruct(folder, dialect):
    optimisation_set, _ = write_project(folder, dialect, FEW, noise=0.002, with_angles=True)
    fastmra("reconstruct", optimisation_set, "--out", "map.mrc", cwd=folder)
    return folder / "map.mrc"


@pytest.mark.parametrize("name", DIALECTS)
def test_known_angles_give_the_true_map(tmp_path, name):
    """Interpolation, and normalising particles that have no noise, leave about 0.05. A wrong convention gives more."""
    assert error(reconstruct(tmp_path, DIALECTS[name]), molecule()) < 0.07


def test_masked_images_give_the_true_map_at_low_resolution(tmp_path):
    """RELION's mask leaks signal into the outer shells, where the dose has left less than that."""
    assert error(reconstruct(tmp_path, Dialect(masked=True)), molecule(), shells=5) < 0.1


def spread(folder, turns):
    """Returns the turn of the average, and the angle within which it takes 90% of the poses to the true ones."""
    angles = starfile.read(folder / "aligned.star")["particles"][ANGLES].to_numpy()
    differences = turns * Rotation.from_euler("ZYZ", angles, degrees=True).inv()
    common = differences.mean()
    return common, np.quantile((differences * common.inv()).magnitude(), 0.9)


@pytest.mark.slow
def test_a_search_that_aligns_the_wedges_begins_again(tmp_path):
    """With these clear particles and sparse tilts, every candidate that is grown runs away."""
    optimisation_set, turns = write_project(tmp_path, Dialect(masked=True), 120, noise=0.25, with_angles=False)
    fastmra("estimate", optimisation_set, "--out", "average.mrc", "--poses", "aligned.star", cwd=tmp_path)
    assert spread(tmp_path, turns)[1] < np.radians(8)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    dialect = Dialect(masked=True, subtomogram_angles=True)
    optimisation_set, turns = write_project(folder, dialect, COUNT, noise=0.5, with_angles=False)
    estimate = ["estimate", optimisation_set, "--out", "average.mrc", "--poses", "aligned.star"]
    rebuild = ["reconstruct", "aligned.star", "--out", "map.mrc"]
    reports = [json.loads(fastmra(*words, "--halves", "--json", cwd=folder).stdout) for words in (estimate, rebuild)]
    return folder, turns, reports


def test_the_angles_and_both_maps_match_the_truth(project):
    """The angles must differ from the true ones by one rotation, which must also take the molecule to the maps."""
    folder, turns, reports = project
    common, angle = spread(folder, turns)
    assert angle < np.radians(8)
    assert error(folder / "average.mrc", molecule(common), shells=5) < 0.15
    assert error(folder / "map.mrc", molecule(common), shells=5) < 0.15
    kept = (starfile.read(folder / "aligned.star")["particles"].rlnClassNumber == 1).sum()
    assert kept >= 0.95 * COUNT
    assert [(report["kind"], report["count"]) for report in reports] == [("tilt stacks", COUNT), ("tilt stacks", kept)]


@pytest.mark.parametrize("name", ["average", "map"])
def test_mrcfile_and_starfile_read_the_maps_and_their_fsc(project, name):
    folder = project[0]
    whole = mrcfile.read(folder / f"{name}.mrc")
    for ending in ("", "_half1_class001_unfil", "_half2_class001_unfil"):
        assert mrcfile.validate(folder / f"{name}{ending}.mrc", io.StringIO())
        with mrcfile.open(folder / f"{name}{ending}.mrc") as file:
            assert file.voxel_size.tolist() == (PIXEL,) * 3
            assert np.corrcoef(file.data.ravel(), whole.ravel())[0, 1] > 0.8
    assert min(starfile.read(folder / f"{name}_fsc.star").rlnFourierShellCorrelationUnmaskedMaps[1:5]) > 0.9


def test_the_poses_keep_every_column(project):
    given, written = (starfile.read(project[0] / name) for name in ("particles.star", "aligned.star"))
    assert written["general"] == given["general"]
    assert written["optics"].equals(given["optics"])
    kept = given["particles"].columns.drop(ORIGINS)
    assert written["particles"][kept].equals(given["particles"][kept])
    assert abs(written["particles"][ORIGINS] - given["particles"][ORIGINS]).to_numpy().mean() < 0.2 * PIXEL


def test_an_optimisation_set_is_written_beside_the_poses(project):
    folder = project[0]
    files = starfile.read(folder / "aligned_optimisation_set.star")
    files = files if isinstance(files, dict) else files.iloc[0]
    assert (folder / files["rlnTomoParticlesFile"]).samefile(folder / "aligned.star")
    assert (folder / files["rlnTomoTomogramsFile"]).samefile(folder / "tomograms.star")
