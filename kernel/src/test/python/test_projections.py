"""`fastmra estimate` on single-particle images that NumPy made, with starfile, mrcfile and RELION reading what it writes."""

import io
import json
import shutil
import subprocess
import time

import mrcfile
import numpy as np
import pandas as pd
import pytest
import starfile
from scipy.spatial.transform import Rotation
from support import LAUNCHER, fastmra, run

BOX, SIZE, COUNT, PIXEL, SNR = 32, 16, 1000, 6.0, 0.3
ANGLES = ["rlnAngleRot", "rlnAngleTilt", "rlnAnglePsi"]
ORIGINS = ["rlnOriginXAngst", "rlnOriginYAngst"]
ESTIMATE = ["estimate", "particles.star", "--size", SIZE, "--json"]
OPTICS = {
    "rlnOpticsGroup": 1,
    "rlnOpticsGroupName": "one",
    "rlnVoltage": 300.0,
    "rlnSphericalAberration": 2.7,
    "rlnAmplitudeContrast": 0.1,
    "rlnImagePixelSize": PIXEL,
    "rlnImageSize": BOX,
    "rlnImageDimensionality": 2,
}

needs_relion = pytest.mark.skipif(not shutil.which("relion_reconstruct"), reason="RELION is not installed")


def projections(turns, shifts, defoci):
    """The images of a chain of Gaussian beads, whose transform is known at any frequency, through RELION's CTF."""
    beads = np.cumsum(np.random.default_rng(4).normal(size=(3, 14)), axis=1)
    beads -= beads.mean(1, keepdims=True)
    beads *= 9 / np.linalg.norm(beads, axis=0).max()
    ky, kx = np.meshgrid(*[np.fft.fftfreq(BOX)] * 2, indexing="ij")
    squared, wavelength = (kx**2 + ky**2) / PIXEL**2, 0.019687
    envelope = np.exp(-2 * (1.5 * np.pi) ** 2 * (kx**2 + ky**2))
    for matrix, shift, defocus in zip(turns.as_matrix(), shifts, defoci, strict=True):
        x, y = (matrix.T @ beads)[:2] - shift[:, None] + BOX // 2
        transform = envelope * np.exp(-2j * np.pi * (kx[..., None] * x + ky[..., None] * y)).sum(-1)
        phase = np.pi * wavelength * squared * (defocus - 0.5 * 2.7e7 * wavelength**2 * squared)
        yield np.fft.ifft2(transform * np.sin(phase + np.arcsin(0.1))).real


def write_project(folder, snr):
    rng = np.random.default_rng(1)
    turns, defoci = Rotation.random(COUNT, random_state=2), rng.uniform(15_000, 35_000, COUNT).round()
    images = np.array(list(projections(turns, rng.normal(0, 1, (COUNT, 2)), defoci)))
    images = images * np.sqrt(snr / images.var()) + rng.normal(size=images.shape)
    with mrcfile.new(folder / "images.mrcs", images.astype(np.float32)) as stack:
        stack.set_image_stack()
        stack.voxel_size = PIXEL
    particles = pd.DataFrame({"rlnImageName": [f"{i + 1:06}@images.mrcs" for i in range(COUNT)]}).assign(
        rlnDefocusU=defoci, rlnDefocusV=defoci, rlnDefocusAngle=0.0, rlnMicrographName="001", rlnOpticsGroup=1
    )
    starfile.write({"optics": pd.DataFrame([OPTICS]), "particles": particles}, folder / "particles.star")
    return turns


def estimate(folder, name, *options):
    done = fastmra(*ESTIMATE, "--out", f"{name}.mrc", "--poses", f"{name}.star", *options, cwd=folder)
    return json.loads(done.stdout)


def correlation(a, b):
    return np.corrcoef(a.ravel(), b.ravel())[0, 1]


def angular_errors(file, turns):
    """The median error in degrees, once one common rotation is taken out: in the true hand, and in the other."""
    found = Rotation.from_euler("ZYZ", starfile.read(file)["particles"][ANGLES].to_numpy(), degrees=True)
    differences = [turns * (found * Rotation.from_euler("z", half, degrees=True)).inv() for half in (0, 180)]
    return [np.degrees(np.median((each * each.mean().inv()).magnitude())) for each in differences]


def rebuilt_by_relion(folder, name):
    """RELION's map from our poses, cut in Fourier space to our grid."""
    run("relion_reconstruct", "--i", f"{name}.star", "--o", f"{name}_relion.mrc", "--ctf", cwd=folder)
    kept = slice((BOX - SIZE) // 2, (BOX + SIZE) // 2)
    transform = np.fft.fftshift(np.fft.fftn(mrcfile.read(folder / f"{name}_relion.mrc")))[kept, kept, kept]
    return np.fft.ifftn(np.fft.ifftshift(transform)).real


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("projections")
    return folder, write_project(folder, SNR)


@pytest.fixture(scope="module")
def folder(project):
    return project[0]


@pytest.fixture(scope="module")
def report(folder):
    return estimate(folder, "model", "--seed", 2)


@pytest.fixture(scope="module")
def mirrored(folder):
    return estimate(folder, "mirrored", "--seed", 2, "--mirror", "--halves")


def test_the_report_says_what_was_found(folder, report):
    assert (report["kind"], report["count"], report["symmetry"]) == ("projections", COUNT, "C1")
    assert (report["seed"], report["mirror"]) == (2, False)
    assert report["junk"] < 0.02
    (only,) = report["classes"]
    assert (only["out"], only["share"]) == ("model.mrc", pytest.approx(1 - report["junk"]))
    assert sorted(report["files"]) == sorted(file.name for file in folder.glob("model*") if "relion" not in file.name)
    assert (folder / "model_report.png").read_bytes().startswith(b"\x89PNG")


def test_the_angles_match_the_truth_in_one_hand(project, report):
    folder, turns = project
    right, wrong = sorted(angular_errors(folder / "model.star", turns))
    assert right < 15
    assert wrong > 45


def test_mrcfile_reads_the_map_which_spans_the_box(folder, report):
    assert mrcfile.validate(folder / "model.mrc", io.StringIO())
    with mrcfile.open(folder / "model.mrc") as file:
        assert file.data.shape == (SIZE,) * 3
        assert file.voxel_size.tolist() == (PIXEL * BOX / SIZE,) * 3


def test_starfile_reads_the_poses_with_every_column_kept(folder, report):
    given, written = (
        starfile.read(folder / name, parse_as_string=["rlnMicrographName"]) for name in ("particles.star", "model.star")
    )
    assert written["optics"].equals(given["optics"])
    assert written["particles"][given["particles"].columns].equals(given["particles"])
    assert np.isfinite(written["particles"][ANGLES + ORIGINS].to_numpy()).all()
    assert "rlnOriginZAngst" not in written["particles"]
    assert (written["particles"].rlnClassNumber == 2).mean() == pytest.approx(report["junk"])


@needs_relion
def test_relion_rebuilds_the_map_from_the_poses(folder, report):
    assert correlation(rebuilt_by_relion(folder, "model"), mrcfile.read(folder / "model.mrc")) > 0.9


@pytest.mark.slow
def test_the_halves_agree(folder, mirrored):
    assert mirrored["halvesDisagree"] is False
    assert 2 * PIXEL * BOX / SIZE <= mirrored["halfResolution"] < 7 * PIXEL
    for half in (1, 2):
        file = folder / f"mirrored_half{half}_class001_unfil.mrc"
        assert file.name in mirrored["files"]
        assert mrcfile.validate(file, io.StringIO())
        assert correlation(mrcfile.read(file), mrcfile.read(folder / "mirrored.mrc")) > 0.8
    fsc = starfile.read(folder / "mirrored_fsc.star")
    assert list(fsc.rlnFourierShellCorrelationUnmaskedMaps[1:]) == pytest.approx(mirrored["halfFsc"], abs=1e-6)
    assert set(starfile.read(folder / "mirrored.star")["particles"].rlnRandomSubset) == {1, 2}


@pytest.mark.slow
def test_mirror_writes_the_other_hand(project, report, mirrored):
    folder, turns = project
    assert mirrored["mirror"] is True
    inverted = np.roll(np.flip(mrcfile.read(folder / "model.mrc")), 1, axis=(0, 1, 2))
    assert correlation(inverted, mrcfile.read(folder / "mirrored.mrc")) > 0.999
    before, after = (angular_errors(folder / name, turns) for name in ("model.star", "mirrored.star"))
    assert after == pytest.approx(before[::-1], abs=0.1)


@pytest.mark.slow
@needs_relion
def test_relion_rebuilds_the_other_hand_from_its_poses(folder, mirrored):
    assert correlation(rebuilt_by_relion(folder, "mirrored"), mrcfile.read(folder / "mirrored.mrc")) > 0.9


@pytest.mark.slow
def test_nothing_is_found_in_pure_noise(tmp_path):
    write_project(tmp_path, snr=0)
    done = fastmra(*ESTIMATE, "--out", "model.mrc", "--halves", cwd=tmp_path)
    report = json.loads(done.stdout)
    assert (report["halfResolution"], report["halvesDisagree"]) == (None, False)
    assert "nothing was found" in done.stderr.lower()
    assert np.isfinite(mrcfile.read(tmp_path / "model.mrc")).all()


@pytest.mark.slow
def test_a_stopped_run_resumes_to_the_same_map(folder, report):
    command = [str(word) for word in (LAUNCHER, *ESTIMATE, "--out", "resumed.mrc", "--seed", 2)]
    checkpoint = folder / "resumed.mrc.checkpoint"
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        # The header is far smaller than this, so some passes are in the file.
        while process.poll() is None and not (checkpoint.exists() and checkpoint.stat().st_size > 200_000):
            time.sleep(0.01)
        process.terminate()
    assert not (folder / "resumed.mrc").exists()

    assert estimate(folder, "resumed", "--seed", 2)["resumedPasses"] > 0
    assert np.array_equal(mrcfile.read(folder / "resumed.mrc"), mrcfile.read(folder / "model.mrc"))
    assert (folder / "resumed.star").read_bytes() == (folder / "model.star").read_bytes()
    assert not checkpoint.exists()


def assert_misused(folder, message, *arguments):
    done = fastmra("estimate", *arguments, "--out", "refused.mrc", cwd=folder, check=False)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert not list(folder.glob("refused*"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--method", "em"], "--method em cannot be used on projections"),
        (["--bandlimit", "6"], "--bandlimit and --radial are not used with projections"),
        (["--sigma", "1"], "--sigma is not used with subtomograms or projections"),
        (["--tilt-range", "-60,60"], "--tilt-range is for subtomograms"),
    ],
)
def test_options_of_other_data_are_refused(folder, options, message):
    assert_misused(folder, message, "particles.star", *options)


@pytest.mark.parametrize("shape", [(4, 10, 10, 10), (4, 9, 3)], ids=["subtomograms", "coefficients"])
@pytest.mark.parametrize(
    ("options", "message"),
    [(["--mirror"], "--mirror is for projections"), (["--seed", "2"], "--seed is used only by --method em")],
)
def test_options_of_projections_are_refused_on_other_data(tmp_path, shape, options, message):
    values = np.random.default_rng(1).normal(size=shape).astype(np.float32)
    if values.ndim == 4:
        mrcfile.write(name := tmp_path / "volumes.mrc", values, voxel_size=PIXEL)
    else:
        np.save(name := tmp_path / "observations.npy", values)
    assert_misused(tmp_path, message, name, *options)


@pytest.mark.parametrize(
    ("name", "words"),
    [("Projections", "Single-particle images"), ("Particles", "on disk"), ("Reprojection", "beside the projection")],
)
def test_a_cell_has_the_class_and_its_help(kernel, name, words):
    assert f"org.fastmra.tomo.{name}" in kernel.value(f"{name}.class")
    assert words in kernel.ask("inspect", name)["data"]["text/plain"]


@pytest.mark.slow
def test_a_reprojection_draws_itself(kernel, folder):
    images = f'Projections.read({json.dumps(str(folder / "particles.star"))}).size(8).symmetry("C1")'
    assert "image/png" in kernel.run(f"{images}.average().reprojections().get(0)").result["data"]
