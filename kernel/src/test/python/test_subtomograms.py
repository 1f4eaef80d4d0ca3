"""`fastmra estimate` on subtomograms that SciPy made, with starfile, mrcfile and RELION reading what it writes."""

import io
import json
import shutil

import mrcfile
import numpy as np
import pandas as pd
import pytest
import starfile
from scipy import ndimage
from scipy.spatial.transform import Rotation
from support import fastmra, run

BOX, COUNT, PIXEL = 20, 240, 4.0
OFFSETS = np.mgrid[:BOX, :BOX, :BOX][::-1].reshape(3, -1) - BOX // 2
KZ, KY, KX = np.meshgrid(*[np.fft.fftfreq(BOX, 1 / BOX)] * 3, indexing="ij")
WEDGE = abs(KZ) <= abs(KX) * np.tan(np.radians(55))
ANGLES = ["rlnAngleRot", "rlnAngleTilt", "rlnAnglePsi"]
ORIGINS = [f"rlnOrigin{axis}Angst" for axis in "XYZ"]

needs_relion = pytest.mark.skipif(not shutil.which("relion_reconstruct"), reason="RELION is not installed")


def molecule(points):
    """A chain of Gaussian beads, known at any point."""
    beads = np.cumsum(np.random.default_rng(4).normal(size=(3, 14)), axis=1)
    beads -= beads.mean(1, keepdims=True)
    beads *= 5.5 / np.linalg.norm(beads, axis=0).max()
    return np.exp(-((points[:, :, None] - beads[:, None]) ** 2).sum(0) / 4).sum(1).reshape(BOX, BOX, BOX)


def filtered(volume, factors):
    return np.fft.ifftn(np.fft.fftn(volume) * factors).real


def write_project(folder, premultiplied):
    """Particles by RELION's formula, each with its own CTF, as RELION 3.1 or as RELION 4 holds them."""
    rng = np.random.default_rng(1)
    (folder / "Sub tomo").mkdir(parents=True)
    shifts = rng.uniform(-1.2, 1.2, (COUNT, 3))
    turns = Rotation.random(COUNT, random_state=2)
    for i, (shift, matrix) in enumerate(zip(shifts, turns.as_matrix(), strict=True)):
        ctf = WEDGE * (0.65 + 0.35 * np.cos(rng.uniform(0.02, 0.06) * (KX**2 + KY**2 + KZ**2)))
        particle = filtered(molecule(matrix @ (OFFSETS + shift[:, None])), ctf)
        particle += filtered(rng.normal(0, 0.3, particle.shape), WEDGE)
        if premultiplied:
            particle, ctf = filtered(particle, ctf), np.concatenate([ctf**2, WEDGE])
        mrcfile.write(folder / f"Sub tomo/{i:03}.mrc", particle.astype(np.float32))
        mrcfile.write(folder / f"Sub tomo/{i:03}_ctf.mrc", ctf[:, :, : BOX // 2 + 1].astype(np.float32))
    optics = {"rlnOpticsGroup": 1, "rlnOpticsGroupName": "one", "rlnVoltage": 300.0, "rlnSphericalAberration": 2.7}
    optics |= {"rlnImagePixelSize": PIXEL, "rlnImageSize": BOX, "rlnImageDimensionality": 3}
    optics |= {"rlnCtfDataAreCtfPremultiplied": int(premultiplied)}
    particles = pd.DataFrame(shifts * PIXEL, columns=ORIGINS).assign(
        rlnImageName=[f"Sub tomo/{i:03}.mrc" for i in range(COUNT)],
        rlnCtfImage=[f"Sub tomo/{i:03}_ctf.mrc" for i in range(COUNT)],
        rlnMicrographName="001",
        rlnRandomSubset=rng.permutation(COUNT) % 2 + 1,
        rlnOpticsGroup=1,
    )
    starfile.write({"optics": pd.DataFrame([optics]), "particles": particles}, folder / "particles.star")
    return turns


def estimate(folder, *options):
    command = ["estimate", "particles.star", "--out", "average.mrc", "--poses", "aligned.star", "--json", *options]
    return json.loads(fastmra(*command, cwd=folder).stdout)


def correlation(a, b):
    return np.corrcoef(a.ravel(), b.ravel())[0, 1]


def assert_matches_the_truth(folder, turns):
    """The angles must differ from the true ones by one rotation, which must also take the molecule to the average."""
    angles = starfile.read(folder / "aligned.star")["particles"][ANGLES].to_numpy()
    differences = turns * Rotation.from_euler("ZYZ", angles, degrees=True).inv()
    common = differences.mean()
    assert np.quantile((differences * common.inv()).magnitude(), 0.9) < np.radians(8)
    average, truth = mrcfile.read(folder / "average.mrc"), molecule(common.as_matrix() @ OFFSETS)
    assert np.linalg.norm(average - truth) < 0.1 * np.linalg.norm(truth)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    turns = write_project(folder, premultiplied=False)
    return folder, turns, estimate(folder, "--halves")


def test_the_average_and_the_angles_match_the_truth(project):
    folder, turns, report = project
    assert_matches_the_truth(folder, turns)
    assert (report["method"], report["count"], report["wedge"]) == ("auto", COUNT, "from the CTF volumes")
    assert report["sigma"] == pytest.approx(0.3, rel=0.15)


def test_premultiplied_particles_give_the_same(tmp_path):
    turns = write_project(tmp_path, premultiplied=True)
    estimate(tmp_path)
    assert_matches_the_truth(tmp_path, turns)


def test_a_reference_gives_its_orientation_and_is_never_overwritten(project, tmp_path):
    reference = tmp_path / "fit_half1_class001_unfil.mrc"
    mrcfile.write(reference, molecule(OFFSETS).astype(np.float32), voxel_size=PIXEL)
    command = ["estimate", "particles.star", "--out", tmp_path / "fit.mrc", "--init", reference, "--init-lowpass", 25]
    fastmra(*command, cwd=project[0])
    truth = molecule(OFFSETS)
    assert np.linalg.norm(mrcfile.read(tmp_path / "fit.mrc") - truth) < 0.12 * np.linalg.norm(truth)
    assert "would overwrite the input" in fastmra(*command, "--halves", cwd=project[0], check=False).stderr


def test_mrcfile_reads_the_maps(project):
    folder, _, report = project
    maps = [folder / name for name in report["files"] if name.endswith(".mrc")]
    assert [path.name for path in maps][1:] == [f"average_half{half}_class001_unfil.mrc" for half in (1, 2)]
    for path in maps:
        assert mrcfile.validate(path, io.StringIO())
        with mrcfile.open(path) as file:
            assert file.voxel_size.tolist() == (PIXEL,) * 3
            assert correlation(ndimage.gaussian_filter(file.data, 0.5), mrcfile.read(maps[0])) > 0.95
    assert (folder / "average_fsc.png").read_bytes().startswith(b"\x89PNG")


def test_starfile_reads_the_tables_with_every_column_kept(project):
    folder, _, report = project
    given, written = (
        starfile.read(folder / name, parse_as_string=["rlnMicrographName"])
        for name in ("particles.star", "aligned.star")
    )
    assert written["optics"].equals(given["optics"])
    kept = given["particles"].columns.drop(ORIGINS)
    assert written["particles"][kept].equals(given["particles"][kept])
    assert abs(written["particles"][ORIGINS] - given["particles"][ORIGINS]).to_numpy().mean() < 0.02 * PIXEL
    assert set(written["particles"].rlnMicrographName) == {"001"}
    fsc = starfile.read(folder / "average_fsc.star")
    assert list(fsc.rlnFourierShellCorrelationUnmaskedMaps[1:]) == pytest.approx(report["halfFsc"], abs=1e-6)
    assert 2 * PIXEL <= report["halfResolution"] < 4 * PIXEL


@needs_relion
def test_relion_rebuilds_the_average_from_the_angles(project):
    folder = project[0]
    run("relion_reconstruct", "--i", "aligned.star", "--o", "relion.mrc", "--3d_rot", "--ctf", cwd=folder)
    assert correlation(mrcfile.read(folder / "relion.mrc"), mrcfile.read(folder / "average.mrc")) > 0.95


@needs_relion
def test_relion_finds_the_second_half_map_and_the_same_fsc(project):
    folder, _, report = project
    # RELION 3.1 writes its tables, and then fails to plot them if there is no mask.
    options = ["--i", "average_half1_class001_unfil.mrc", "--o", "post", "--angpix", PIXEL]
    run("relion_postprocess", *options, cwd=folder, check=False)
    fsc = starfile.read(folder / "post.star")["fsc"].rlnFourierShellCorrelationUnmaskedMaps
    assert list(fsc[1:9]) == pytest.approx(report["halfFsc"][:8], abs=0.05)


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        (["--tilt-range", "60"], 2, "like -60,60"),
        (["--tilt-range", "-100,60"], 2, "from -90 to 90"),
        (["--sigma", "1"], 2, "--sigma is not used with subtomograms"),
        (["--init-lowpass", "40"], 2, "give one with --init MAP"),
        (["--poses", "particles.star"], 1, "would overwrite the input"),
    ],
)
def test_refusals(project, options, status, message):
    done = fastmra("estimate", "particles.star", "--out", "other.mrc", *options, cwd=project[0], check=False)
    assert (done.returncode, done.stdout) == (status, "")
    assert message in done.stderr
