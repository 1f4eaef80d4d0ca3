"""The NumPy side of NumPyIT: one process that runs `STEP FOLDER` for each line of its input, and answers "ok"."""

import sys
from pathlib import Path

import mrcfile
import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[4] / "lib/bench/src/main/python"))
import mra_numpy as mra

SIZE, BANDLIMIT, RADIAL = 15, 4, 9


def bands(path):
    return mra.split(np.load(path))


def simulate(folder):
    """Observes map.mrc and its mirror image, in each of the forms that NumPy saves."""
    volume = mra.resample(mrcfile.read(folder / "map.mrc").astype(float), SIZE)
    for name, hand, dtype, order in [("map", volume, "<f4", "C"), ("mirror", volume[::-1, ::-1, ::-1], ">f8", "F")]:
        signal = mra.expand(hand, BANDLIMIT, RADIAL)
        data = mra.simulate(signal, mra.sigma_at(signal, 1), 3000, 1)
        np.save(folder / f"{name}-signal.npy", mra.join(signal))
        np.save(folder / f"{name}-observations.npy", np.asarray(mra.join(data), dtype, order))


def check_hands(folder):
    for name, other in [("map", "mirror"), ("mirror", "map")]:
        estimate = bands(folder / f"{name}-estimate.npy")
        own, opposite = (mra.relative_error(estimate, bands(folder / f"{hand}-signal.npy")) for hand in (name, other))
        assert own < 0.1 < 0.25 < opposite, (name, own, opposite)


def estimate(folder):
    """Estimates from fastmra's observations, with the sigma that their SNR of 1 implies."""
    signal = bands(folder / "signal.npy")
    expected = mra.expand(mra.resample(mra.read_map(folder / "map.mrc"), SIZE), BANDLIMIT, RADIAL)
    np.testing.assert_allclose(mra.join(signal), mra.join(expected), atol=2e-3 * abs(mra.join(expected)).max())
    observations = np.load(folder / "observations.npy", mmap_mode="r")
    assert observations.dtype == np.float32 and observations.shape == (3000, 25, RADIAL)
    data, sigma = mra.split(observations), mra.sigma_at(signal, 1)
    table = mra.wigner_table(BANDLIMIT, mra.haar(2500, 2))
    found = mra.em_step(data, sigma, table, mra.fast_mle(data, sigma, table))
    np.save(folder / "estimate.npy", mra.join(found))
    np.save(folder / "error.npy", [[mra.relative_error(found, signal)]])


def em_step(folder):
    table = mra.wigner_table(BANDLIMIT, np.load(folder / "euler.npy"))
    expected = mra.em_step(bands(folder / "observations.npy"), 3.0, table, bands(folder / "signal.npy"))
    found, start = np.load(folder / "estimate.npy"), np.load(folder / "signal.npy")
    tolerance = 1e-4 * abs(start).max()
    np.testing.assert_allclose(found, mra.join(expected), atol=tolerance, rtol=0)
    assert abs(found - start).max() > 20 * tolerance


def simulate_circle(folder):
    """Shifts of a smooth signal, as 11 and 12 real samples and as coefficients."""
    rng = np.random.default_rng(1)
    signal = np.array([0.5, 1 + 0.5j, -0.7j, 0.4 - 0.6j])
    shifted = signal * np.exp(-1j * np.outer(rng.uniform(0, 2 * np.pi, 4000), np.arange(4)))
    noise = rng.normal(size=(*shifted.shape, 2)) @ [1, 1j] / np.sqrt(2)
    np.save(folder / "complex.npy", shifted + 0.5 * noise)
    np.save(folder / "complex-signal.npy", signal)
    for count in (11, 12):
        np.save(folder / f"{count}.npy", count * np.fft.irfft(shifted, count) + rng.normal(0, 0.5, (4000, count)))
        np.save(folder / f"{count}-signal.npy", count * np.fft.irfft(signal, count))


def check_circle(folder):
    for name in ("complex", "11", "12"):
        found, signal = (np.load(folder / f"{name}-{role}.npy") for role in ("estimate", "signal"))
        assert (found.shape, found.dtype) == (signal.shape, signal.dtype)
        if name != "complex":
            found, signal = np.fft.rfft(found), np.fft.rfft(signal)
        turns = np.exp(1j * np.outer(np.linspace(0, 2 * np.pi, 2000), np.arange(len(signal))))
        assert (abs(found * turns - signal) ** 2).sum(1).min() < 1e-3 * (abs(signal) ** 2).sum()


def write_volumes(folder):
    volume = np.arange(24).reshape(4, 3, 2) / 4 - 2
    with mrcfile.new(folder / "half.mrc", volume.astype(">f2"), compression="bzip2") as written:
        written.voxel_size = (1.5, 2, 2.5)
        written.header.origin = (-3, 0, 7)
    with (folder / "version3.npy").open("wb") as file:
        np.lib.format.write_array(file, np.asfortranarray(volume.astype("f2")), version=(3, 0))
    np.save(folder / "stack.npy", np.arange(81, dtype="f4").reshape(3, 3, 3, 3))


def check_volumes(folder):
    volume = np.arange(24).reshape(4, 3, 2) / 4 - 2
    for name in ("out.mrc", "out.map.gz", "plain.mrc", "stack.mrc", "phantom.mrc"):
        assert mrcfile.validate(folder / name, sys.stderr), name
    with mrcfile.open(folder / "out.map.gz") as written:
        np.testing.assert_array_equal(written.data, volume)
        assert written.voxel_size.item() == (1.5, 2, 2.5) and written.header.origin.item() == (-3, 0, 7)
    np.testing.assert_array_equal(mrcfile.read(folder / "plain.mrc"), volume)
    np.testing.assert_array_equal(np.load(folder / "out.npy"), volume)
    np.testing.assert_array_equal(mrcfile.read(folder / "stack.mrc"), np.load(folder / "stack.npy"))


if __name__ == "__main__":
    for line in sys.stdin:
        step, place = line.rstrip("\n").split(" ", 1)
        try:
            globals()[step](Path(place))
            print("ok", flush=True)
        except Exception as failure:  # noqa: BLE001 - the Java test reports it
            print(repr(failure), flush=True)
