"""The paper's SO(2) estimators as a careful NumPy user would write them, and their times as one JSON object.

Scores and moments are float32 BLAS products, and the steps between them work in place on a batch that stays in the
cache. The batch size is the fastest of several, found before the timed run.

    python3 so2_numpy.py observations.npy SIGMA ANGLES ITERATIONS marched.npy refined.npy
"""

import argparse
import json
import time

import numpy as np

BATCHES = (32, 64, 128, 256, 512, 2048)
TRIAL_COUNT = 8192


class Grid:
    """Posterior moments on the angles 2 pi j / N."""

    def __init__(self, bandlimit: int, angles: int, batch: int) -> None:
        phase = np.outer(np.arange(bandlimit + 1), 2 * np.pi * np.arange(angles) / angles)
        # Row 2k is cos(k theta) and row 2k + 1 is sin(k theta), so a complex array viewed as floats lines up with it.
        self.harmonics = np.stack([np.cos(phase), np.sin(phase)], axis=1).reshape(-1, angles).astype(np.float32)
        self.scores = np.empty((batch, angles), np.float32)
        self.floor = np.full(angles, -40, np.float32)

    def aligned_mean(self, data: np.ndarray, signal: np.ndarray, sigma: float, wanted: list[int]) -> np.ndarray:
        """The mean of y[k] E exp(ik theta) at the wanted frequencies, given a signal's frequencies from 1 on."""
        known = len(signal)
        series = (data[:, 1:known].conj() * (2 * signal[1:] / sigma**2).astype(np.complex64)).view(np.float32)
        forward = self.harmonics[2 : 2 * known]
        # Frequency 0 comes first, and gives the total weight in the same product.
        backward = np.ascontiguousarray(self.harmonics[[2 * k + part for k in [0, *wanted] for part in (0, 1)]].T)
        sums = np.empty((len(data), backward.shape[1]), np.float32)
        for start in range(0, len(data), len(self.scores)):
            batch = slice(start, start + len(self.scores))
            scores = self.scores[: len(series[batch])]
            np.matmul(series[batch], forward, out=scores)
            scores -= scores.max(axis=1, keepdims=True)
            np.maximum(scores, self.floor, out=scores)  # keeps denormals out of exp and of the next product
            np.exp(scores, out=scores)
            np.matmul(scores, backward, out=sums[batch])
        moments = sums.view(np.complex64)[:, 1:] / sums[:, :1]
        mean: np.ndarray = (data[:, wanted] * moments).mean(axis=0, dtype=np.complex128)
        return mean


def fast_mle(data: np.ndarray, sigma: float, grid: Grid) -> np.ndarray:
    """Algorithm 1. Scoring the known frequencies afresh is faster than keeping n x N scores in memory."""
    power = (data.real**2 + data.imag**2).mean(axis=0, dtype=np.float64)
    signal: np.ndarray = np.sqrt(np.maximum(power - sigma**2, 0)).astype(np.complex128)
    signal[0] = data[:, 0].mean(dtype=np.complex128)
    for k in range(2, len(signal)):
        signal[k] *= np.exp(1j * np.angle(grid.aligned_mean(data, signal[:k], sigma, [k])[0]))
    return signal


def em_step(data: np.ndarray, sigma: float, grid: Grid, signal: np.ndarray) -> np.ndarray:
    return np.concatenate([signal[:1], grid.aligned_mean(data, signal, sigma, list(range(1, len(signal))))])


def fastest_grid(data: np.ndarray, sigma: float, angles: int) -> Grid:
    trial = data[:TRIAL_COUNT]

    def seconds(grid: Grid) -> float:
        start = time.perf_counter()
        em_step(trial, sigma, grid, trial[0])
        return time.perf_counter() - start

    grids = [Grid(data.shape[1] - 1, angles, batch) for batch in BATCHES]
    return min(grids, key=lambda grid: min(seconds(grid) for _ in range(3)))


def main() -> None:
    parser = argparse.ArgumentParser(description="The fast MLE over SO(2), then EM iterations from it.")
    parser.add_argument("observations")
    parser.add_argument("sigma", type=float)
    parser.add_argument("angles", type=int)
    parser.add_argument("iterations", type=int)
    parser.add_argument("marched", help="where to save the fast MLE")
    parser.add_argument("refined", help="where to save the last iterate")
    args = parser.parse_args()
    data = np.load(args.observations).astype(np.complex64)
    grid = fastest_grid(data, args.sigma, args.angles)

    start = time.perf_counter()
    signal = fast_mle(data, args.sigma, grid)
    marching = time.perf_counter() - start
    np.save(args.marched, signal)

    start = time.perf_counter()
    for _ in range(args.iterations):
        signal = em_step(data, args.sigma, grid, signal)
    iterating = time.perf_counter() - start
    np.save(args.refined, signal)
    print(json.dumps({"marching": marching, "iterating": iterating, "batch": len(grid.scores)}))


if __name__ == "__main__":
    main()
