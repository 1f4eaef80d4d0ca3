"""Algorithm 2 over SO(n) in NumPy, on the steps of mra_numpy.py, and its time as one JSON object.

Its harmonics, rotations and matrices are its own. The batch size is the fastest of several, found before the timed run.

    python3 son_numpy.py observations.npy DIMENSION SIGMA ROTATIONS estimate.npy
"""

# SciPy ships no type information.
# mypy: disable-error-code="import-untyped"

import argparse
import json
import time

import numpy as np
from mra_numpy import Bands, GramFactor, _cross, _rows, energy, f32, gram_factor, procrustes
from scipy.special import eval_gegenbauer, gammaln
from scipy.stats import special_ortho_group

BATCHES = (64, 128, 256, 512, 2048)
SAMPLE = 4096


def harmonics(l: int, points: np.ndarray) -> np.ndarray:
    """The rows of band l as SphereSignal orders them, at points of shape (..., n). They take the first axis."""
    n = points.shape[-1]
    if n == 2:
        power = np.sqrt(2) * (points[..., 0] + 1j * points[..., 1]) ** l
        return np.stack([power.imag, power.real]) if l else np.ones((1, *points.shape[:-1]))
    radius = np.linalg.norm(points, axis=-1)
    parts = []
    for k in range(l + 1):
        j, order = l - k, k + (n - 2) / 2
        log_norm = gammaln(j + 2 * order) - gammaln(j + 1) - np.log(j + order) - 2 * gammaln(order) - order * np.log(4)
        log_norm += np.log(2 * np.sqrt(np.pi)) + gammaln(n / 2) - gammaln((n - 1) / 2)
        polar = radius**j * eval_gegenbauer(j, order, points[..., -1] / radius) * np.exp(-log_norm / 2)
        parts.append(polar * harmonics(k, points[..., :-1]))
    if n == 3:
        return np.stack([part[0] for part in parts[:0:-1]] + [part[-1] for part in parts])
    return np.concatenate(parts)


def matrices(l: int, rotations: np.ndarray) -> np.ndarray:
    """One flattened matrix for each rotation, fitted from Y(gu) = D(g) Y(u)."""
    n = rotations.shape[-1]
    width = len(harmonics(l, np.ones(n)))
    points = np.random.default_rng(l).normal(size=(2 * width, n))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    turned = harmonics(l, points @ rotations.swapaxes(1, 2)).swapaxes(0, 1)
    table: np.ndarray = (turned @ np.linalg.pinv(harmonics(l, points))).reshape(len(rotations), -1).astype(f32)
    return table


def weigh(scores: np.ndarray) -> tuple[np.ndarray, float]:
    """Turns scores into weights in place, and returns their totals and the summed log-evidence."""
    peak = scores.max(1, keepdims=True)
    scores -= peak
    np.exp(np.maximum(scores, f32(-40), out=scores), out=scores)  # the floor keeps denormals out of the next product
    total = scores.sum(1, keepdims=True)
    return total, float((np.log(total) + peak).sum(dtype=float))


def hands(observed: np.ndarray, factor: GramFactor) -> list[int]:
    """As in fastmra: above three dimensions, the sign of det(Y F^T) if its mean is three standard errors from zero."""
    width = observed.shape[1]
    if width > 3:
        determinants = np.linalg.det(_cross(observed, factor[0] * factor[1], 1).reshape(-1, width, width).astype(float))
        if determinants.sum() ** 2 > 9 * (determinants**2).sum():
            return [int(np.sign(determinants.sum()))]
    return [1, -1]


def march(
    data: Bands, sigma: float, table: Bands, factors: list[GramFactor], hand: int, batch: int, judged: int
) -> tuple[float, Bands]:
    count = len(data[0])
    first = factors[1][0] * factors[1][1]
    first[0] *= hand
    signal = [data[0].mean(0, dtype=float), first]
    batches = [slice(start, start + batch) for start in range(0, count, batch)]
    scores = np.zeros((count, len(table[0])), f32)
    for l in range(2, len(data)):
        aligned = np.zeros(data[l].shape[1:])
        for b in batches:
            scores[b] += _cross(data[l - 1][b], signal[-1], sigma) @ table[l - 1].T
            weights = scores[b].copy()
            total, _ = weigh(weights)
            aligned += (weights @ table[l] / total).reshape(-1, len(aligned)).T @ _rows(data[l][b])
        signal.append(procrustes(aligned, factors[l]))
    evidence = sum(weigh(scores[b] + _cross(data[-1][b], signal[-1], sigma) @ table[-1].T)[1]
                   for b in batches if b.start < judged)
    return evidence / judged - energy(signal[1:]) / (2 * sigma**2), signal


def fast_mle(data: Bands, sigma: float, table: Bands, batch: int) -> tuple[float, Bands]:
    """Returns the time and the likeliest hand. As in fastmra, a lone hand's likelihood is taken from a sample."""
    start = time.perf_counter()
    factors = [gram_factor(observed, sigma) for observed in data]
    signs = hands(data[1], factors[1])
    judged = len(data[0]) if len(signs) > 1 else min(len(data[0]), SAMPLE)
    marched = (march(data, sigma, table, factors, hand, batch, judged) for hand in signs)
    signal = max(marched, key=lambda run: run[0])[1]
    return time.perf_counter() - start, signal


def main() -> None:
    parser = argparse.ArgumentParser(description="The fast MLE over SO(n), with as many shells as dimensions or more.")
    parser.add_argument("observations")
    parser.add_argument("dimension", type=int)
    parser.add_argument("sigma", type=float)
    parser.add_argument("rotations", type=int)
    parser.add_argument("estimate", help="where to save it, as the only observation of a file")
    args = parser.parse_args()
    rest = np.load(args.observations)
    rotations = special_ortho_group.rvs(args.dimension, args.rotations, random_state=1)
    data: Bands = []
    table: Bands = []
    while rest.shape[1]:
        table.append(matrices(len(table), rotations))
        width = round(table[-1].shape[1] ** 0.5)
        data.append(np.ascontiguousarray(rest[:, :width]))
        rest = rest[:, width:]

    trial = [observed[:SAMPLE] for observed in data]
    batch = min(BATCHES, key=lambda size: fast_mle(trial, args.sigma, table, size)[0])
    seconds, signal = fast_mle(data, args.sigma, table, batch)
    np.save(args.estimate, np.concatenate(signal)[None])
    print(json.dumps({"seconds": seconds, "batch": batch}))


if __name__ == "__main__":
    main()
