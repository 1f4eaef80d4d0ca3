"""The paper's SO(3) estimators as a NumPy user would write them: float32, one BLAS product per step.

It is the speed baseline and an independent check of conventions. It needs NumPy and SciPy.

A signal is a list of real bands, band l of shape (2l+1, R). Observations are the same with a leading
axis n. Volumes are indexed [z, y, x]. Rotations are active ZYZ Euler angles in radians.

    python3 mra_numpy.py observations.npy SIGMA estimate.npy [--em ITERATIONS]
"""

# SciPy ships no type information.
# mypy: disable-error-code="import-untyped"

import argparse
import ctypes
import platform
import time
from functools import lru_cache

import numpy as np
from scipy import ndimage
from scipy.optimize import brentq, minimize
from scipy.spatial.transform import Rotation
from scipy.special import factorial, lpmv, spherical_jn

Bands = list[np.ndarray]
GramFactor = tuple[np.ndarray, np.ndarray]
BATCH = 2000
f32 = np.float32

if platform.libc_ver()[0] == "glibc":
    # Reuse each batch's temporaries: mapping them afresh costs a third of the run and would flatter any rival.
    M_TRIM_THRESHOLD, M_MMAP_MAX = -1, -4
    ctypes.CDLL(None).mallopt(M_TRIM_THRESHOLD, 2**31 - 1)
    ctypes.CDLL(None).mallopt(M_MMAP_MAX, 0)


# Harmonics and rotations

def real_harmonics(l: int, directions: np.ndarray) -> np.ndarray:
    """Rows m = -l..l, with no Condon-Shortley sign: degree 1 is proportional to (y, z, x)."""
    x, y, z = directions.T
    azimuth = np.arctan2(y, x)
    rows = np.empty((2 * l + 1, len(directions)))
    for m in range(l + 1):
        norm = np.sqrt((2 * l + 1) / (4 * np.pi) * factorial(l - m) / factorial(l + m))
        legendre = (-1) ** m * norm * lpmv(m, l, np.clip(z, -1, 1))
        rows[l - m] = np.sqrt(2) * legendre * np.sin(m * azimuth)
        rows[l + m] = np.sqrt(2) * legendre * np.cos(m * azimuth) if m else legendre
    return rows


@lru_cache(None)
def _z_to_y(l: int) -> np.ndarray:
    """The Wigner matrix of the quarter turn that takes z to y, fitted from Y(Mu) = D(M) Y(u)."""
    probes = np.random.default_rng(l).normal(size=(8 * l + 8, 3))
    probes /= np.linalg.norm(probes, axis=1)[:, None]
    turned = Rotation.from_euler("x", -np.pi / 2).apply(probes)
    matrix: np.ndarray = real_harmonics(l, turned) @ np.linalg.pinv(real_harmonics(l, probes))
    return matrix


def _turn_about_z(angles: np.ndarray, band: np.ndarray) -> np.ndarray:
    l = band.shape[-2] // 2
    phase = (angles[:, None] * np.arange(-l, l + 1))[:, :, None]
    turned: np.ndarray = np.cos(phase).astype(band.dtype) * band - np.sin(phase).astype(band.dtype) * band[..., ::-1, :]
    return turned


def rotate(band: np.ndarray, euler: np.ndarray) -> np.ndarray:
    """D(w) band for each row w of euler."""
    swap = _z_to_y(len(band) // 2).astype(band.dtype)
    tilted = swap @ _turn_about_z(euler[:, 1], swap.T @ _turn_about_z(euler[:, 2], band))
    return _turn_about_z(euler[:, 0], tilted)


def haar(count: int, seed: int | np.random.Generator) -> np.ndarray:
    u = np.random.default_rng(seed).random((count, 3))
    euler: np.ndarray = np.c_[2 * np.pi * u[:, 0], np.arccos(2 * u[:, 1] - 1), 2 * np.pi * u[:, 2]]
    return euler


def wigner_table(bandlimit: int, euler: np.ndarray) -> Bands:
    """For each degree, one flattened Wigner matrix per rotation."""
    return [rotate(np.eye(2 * l + 1, dtype=f32), euler).reshape(len(euler), -1) for l in range(bandlimit + 1)]


# Volumes

def read_map(path: str) -> np.ndarray:
    """Plain maps only: little-endian, mode 2, axis order 1, 2, 3."""
    header = np.fromfile(path, "<i4", 24)
    shape = header[2::-1]
    return np.fromfile(path, "<f4", shape.prod(), offset=1024 + header[23]).reshape(shape).astype(float)


def resample(volume: np.ndarray, size: int) -> np.ndarray:
    """Fourier cropping or padding about the voxel floor(N/2)."""
    spectrum = np.fft.fftshift(np.fft.fftn(np.fft.ifftshift(volume)))
    kept = min(size, len(volume))
    source, target = (slice(n // 2 - kept // 2, n // 2 - kept // 2 + kept) for n in (len(volume), size))
    resized = np.zeros((size,) * 3, complex)
    resized[target, target, target] = spectrum[source, source, source]
    return np.fft.fftshift(np.fft.ifftn(np.fft.ifftshift(resized))).real * (size / len(volume)) ** 3


@lru_cache(None)
def bessel_zeros(l: int, count: int) -> np.ndarray:
    x = np.arange(l + 0.5, l + (count + l) * np.pi + 5, 0.1)
    crossings = np.nonzero(np.diff(np.sign(spherical_jn(l, x))))[0][:count]
    return np.array([brentq(lambda t: spherical_jn(l, t), x[i], x[i + 1], xtol=1e-14) for i in crossings])


def radial_functions(l: int, count: int, radii: np.ndarray) -> np.ndarray:
    """Orthonormal on the unit ball."""
    zeros = bessel_zeros(l, count)[:, None]
    values: np.ndarray = np.sqrt(2) * spherical_jn(l, zeros * radii) / abs(spherical_jn(l + 1, zeros))
    return values


def expand(volume: np.ndarray, bandlimit: int, radial: int) -> Bands:
    """Projects the volume's Fourier interpolant on the ball of radius N/2; good for N up to about 32."""
    size = len(volume)
    fine = resample(volume, 4 * size + size % 2)
    nodes, weights = np.polynomial.legendre.leggauss(100)
    radii = (nodes + 1) / 2
    z, z_weights = np.polynomial.legendre.leggauss(40)
    azimuth, ring = np.arange(80) * np.pi / 40, np.sqrt(1 - z * z)
    directions = np.c_[np.outer(ring, np.cos(azimuth)).ravel(), np.outer(ring, np.sin(azimuth)).ravel(), z.repeat(80)]
    points = (radii[:, None, None] * directions * len(fine) / 2 + len(fine) // 2)[..., ::-1]
    samples = ndimage.map_coordinates(fine, points.reshape(-1, 3).T, mode="grid-wrap").reshape(len(radii), -1)
    samples *= np.outer(weights / 2 * radii**2, z_weights.repeat(80) * np.pi / 40) * (size / 2) ** 1.5
    return [real_harmonics(l, directions) @ samples.T @ radial_functions(l, radial, radii).T
            for l in range(bandlimit + 1)]


def synthesize(signal: Bands, size: int) -> np.ndarray:
    axis = (np.arange(size) - size // 2) / (size / 2)
    z, y, x = np.meshgrid(axis, axis, axis, indexing="ij")
    radii = np.sqrt(x * x + y * y + z * z)
    ball = radii <= 1
    directions = np.c_[x[ball], y[ball], z[ball]] / np.maximum(radii[ball], 1e-30)[:, None]
    volume = np.zeros((size,) * 3)
    for l, band in enumerate(signal):
        profiles = band @ radial_functions(l, band.shape[1], radii[ball])
        volume[ball] += (real_harmonics(l, directions) * profiles).sum(0)
    scaled: np.ndarray = volume / (size / 2) ** 1.5
    return scaled


# Simulation and scoring

def split(coefficients: np.ndarray) -> Bands:
    """Bands of an array of shape (..., (L+1)^2, R)."""
    degrees = round(coefficients.shape[-2] ** 0.5)
    return [np.ascontiguousarray(coefficients[..., l * l:(l + 1) ** 2, :]) for l in range(degrees)]


def join(bands: Bands) -> np.ndarray:
    return np.concatenate(bands, axis=-2)


def energy(bands: Bands) -> float:
    return sum(float((band**2).sum()) for band in bands)


def sigma_at(signal: Bands, snr: float) -> float:
    return float((energy(signal) / (snr * join(signal).size)) ** 0.5)


def simulate(signal: Bands, sigma: float, count: int, seed: int) -> Bands:
    rng = np.random.default_rng(seed)
    data = [np.empty((count, *band.shape), f32) for band in signal]
    for start in range(0, count, BATCH):
        euler = haar(min(BATCH, count - start), rng)
        for band, observed in zip(signal, data):
            clean = rotate(band.astype(f32), euler)
            observed[start:start + BATCH] = clean + f32(sigma) * rng.standard_normal(clean.shape, dtype=f32)
    return data


def align(estimate: Bands, truth: Bands) -> Bands:
    """Rotations only, so a mirror image stays wrong."""
    cross = [t @ e.T / (energy(truth) * energy(estimate)) ** 0.5 for t, e in zip(truth, estimate)]
    starts = haar(20000, 5)
    scores = sum(d @ c.ravel() for d, c in zip(wigner_table(len(truth) - 1, starts), cross))

    def misfit(euler: np.ndarray) -> float:
        return -float(sum(np.trace(rotate(c.T, euler[None])[0]) for c in cross))

    best = min((minimize(misfit, starts[i]) for i in np.argsort(-scores)[:4]), key=lambda fit: fit.fun)
    return [rotate(band, best.x[None])[0] for band in estimate]


def relative_error(estimate: Bands, truth: Bands) -> float:
    """After alignment, over degrees 1 and up: degree 0 is a plain mean and would flatter any method."""
    residual = [e - t for e, t in zip(align(estimate, truth), truth)]
    return float((energy(residual[1:]) / energy(truth[1:])) ** 0.5)


def fsc(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Shells 1..N/2, by rounded length of the integer wave vector."""
    k = np.fft.fftfreq(len(a), 1 / len(a))
    shell = np.rint(np.sqrt(k[:, None, None] ** 2 + k[:, None] ** 2 + k**2)).astype(int).ravel()
    fa, fb = np.fft.fftn(a).ravel(), np.fft.fftn(b).ravel()
    cross, power_a, power_b = (np.bincount(shell, w)[1:len(a) // 2 + 1]
                               for w in ((fa * fb.conj()).real, abs(fa) ** 2, abs(fb) ** 2))
    curve: np.ndarray = cross / np.sqrt(power_a * power_b)
    return curve


# Estimators

def _rows(observed: np.ndarray) -> np.ndarray:
    return observed.reshape(-1, observed.shape[-1])


def _cross(observed: np.ndarray, band: np.ndarray, sigma: float) -> np.ndarray:
    cross: np.ndarray = (_rows(observed) @ (band.T / sigma**2).astype(f32)).reshape(len(observed), -1)
    return cross


def _posterior(scores: np.ndarray) -> tuple[np.ndarray, float]:
    peak = scores.max(1, keepdims=True)
    weights = np.exp(np.maximum(scores - peak, f32(-60)))  # the floor keeps denormals out of the next product
    total = weights.sum(1, keepdims=True)
    weights /= total
    return weights, float((np.log(total) + peak).sum(dtype=float))


def _batches(count: int) -> list[slice]:
    return [slice(start, start + BATCH) for start in range(0, count, BATCH)]


def gram_factor(observed: np.ndarray, sigma: float) -> GramFactor:
    count, width, radial = observed.shape
    moment = sum((_rows(observed[b]).T @ _rows(observed[b])).astype(float) for b in _batches(count))
    values, vectors = np.linalg.eigh(moment / count - width * sigma**2 * np.eye(radial))
    return np.sqrt(np.maximum(values[::-1][:width], 0))[:, None], vectors[:, ::-1][:, :width].T


def procrustes(aligned: np.ndarray, factor: GramFactor) -> np.ndarray:
    """The Gram factor, turned to fit the sum of the observations that were turned back."""
    scales, directions = factor
    u, _, vt = np.linalg.svd(aligned @ (np.linalg.pinv(np.diag(scales[:, 0])) @ directions).T, full_matrices=False)
    band: np.ndarray = u @ vt @ (scales * directions)
    return band


def _march(data: Bands, sigma: float, table: Bands, factors: list[GramFactor], hand: int) -> tuple[float, Bands]:
    count = len(data[0])
    signal = [data[0].mean(0, dtype=float), hand * factors[1][0] * factors[1][1]]
    scores = np.zeros((count, len(table[0])), f32)
    for l in range(2, len(data)):
        aligned = np.zeros(data[l].shape[1:])
        for b in _batches(count):
            scores[b] += _cross(data[l - 1][b], signal[-1], sigma) @ table[l - 1].T
            mean_wigner = (_posterior(scores[b])[0] @ table[l]).reshape(-1, 2 * l + 1)
            aligned += (mean_wigner.T @ _rows(data[l][b])).astype(float)
        signal.append(procrustes(aligned, factors[l]))
    evidence = sum(_posterior(scores[b] + _cross(data[-1][b], signal[-1], sigma) @ table[-1].T)[1]
                   for b in _batches(count))
    return evidence / count - energy(signal[1:]) / (2 * sigma**2), signal


def fast_mle(data: Bands, sigma: float, table: Bands) -> Bands:
    """Algorithm 2, marched for both hands; the likelier one is returned."""
    factors = [gram_factor(observed, sigma) for observed in data]
    return max((_march(data, sigma, table, factors, hand) for hand in (1, -1)), key=lambda run: run[0])[1]


def em_step(data: Bands, sigma: float, table: Bands, signal: Bands) -> Bands:
    wigner = np.hstack(table)
    edges = np.cumsum([t.shape[1] for t in table])[:-1]
    sums = [np.zeros(band.shape) for band in signal]
    for b in _batches(len(data[0])):
        cross = np.hstack([_cross(observed[b], band, sigma) for observed, band in zip(data, signal)])
        means = np.split(_posterior(cross @ wigner.T)[0] @ wigner, edges, axis=1)
        for total, mean, observed in zip(sums, means, data):
            total += mean.reshape(-1, len(total)).T @ _rows(observed[b])
    return [total / len(data[0]) for total in sums]


def main() -> None:
    parser = argparse.ArgumentParser(description="Fast MLE over SO(3), then optional EM iterations.")
    parser.add_argument("observations")
    parser.add_argument("sigma", type=float)
    parser.add_argument("estimate")
    parser.add_argument("--em", type=int, default=0)
    parser.add_argument("--rotations", type=int, default=2500)
    args = parser.parse_args()
    data = split(np.load(args.observations, mmap_mode="r"))
    table = wigner_table(len(data) - 1, haar(args.rotations, 2))
    start = time.perf_counter()
    signal = fast_mle(data, args.sigma, table)
    marched = time.perf_counter()
    for _ in range(args.em):
        signal = em_step(data, args.sigma, table, signal)
    print(f"fast MLE {marched - start:.2f} s, {args.em} EM iterations {time.perf_counter() - marched:.2f} s")
    np.save(args.estimate, join(signal))


if __name__ == "__main__":
    main()
