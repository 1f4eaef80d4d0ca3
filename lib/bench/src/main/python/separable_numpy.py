"""fastmra's own method in NumPy: the separable transform on its product grids, and its rule for dropping a hand.

Everything is float32, and every sum is a BLAS product. Small batches stay in the cache, and threads take them in turn,
so BLAS itself should have one thread. Observations are the last axis of every array here.
"""

import math
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

import mra_numpy as mra
import numpy as np
from mra_numpy import Bands, f32

BATCH = 64
CHUNK = 16 * BATCH


def _entries_below(degree: int) -> int:
    return degree * (4 * degree * degree - 1) // 3


class DegreeSums:
    """From the matrices of some degrees to a table [|m|, cos or sin, |k|, cos or sin, beta], and back.

    The matrices lie one after another, and row 0 stands for entries that do not exist.
    """

    def __init__(self, betas: np.ndarray, lowest: int, highest: int) -> None:
        euler = np.c_[0 * betas, betas, 0 * betas]
        tilts = {l: mra.rotate(np.eye(2 * l + 1), euler) for l in range(lowest, highest + 1)}
        self.orders = highest + 1
        self.rows, self.weights = [], []
        for a in range(self.orders):
            degrees = range(max(a, lowest), highest + 1)
            rows = np.zeros((self.orders, len(degrees), 2, 2), int)
            weights = np.zeros((2, self.orders, 2, len(betas), len(degrees), 2, 2), f32)
            for i, l in enumerate(degrees):
                d = tilts[l]
                for m in {a, -a}:
                    for k in range(-l, l + 1):
                        entry = (i, int(m < 0), int(k < 0))
                        rows[(abs(k), *entry)] = _entries_below(l) + (l + m) * (2 * l + 1) + l + k
                        # D = Z(alpha) d Z(gamma), written out.
                        weights[(slice(None), abs(k), ..., *entry)] = [
                            [d[:, l + m, l + k], np.sign(k) * d[:, l + m, l - k]],
                            [-np.sign(m) * d[:, l - m, l + k], -np.sign(m * k) * d[:, l - m, l - k]],
                        ]
            weights[abs(weights) < 1e-12] = 0
            self.rows.append(rows.reshape(self.orders, -1))
            self.weights.append(weights.reshape(2, self.orders, 2 * len(betas), -1))

    def forward(self, matrices: np.ndarray) -> np.ndarray:
        table = np.empty((self.orders, *self.weights[0].shape[:-1], matrices.shape[1]), f32)
        for rows, weights, out in zip(self.rows, self.weights, table, strict=True):
            np.matmul(weights, matrices[rows], out=out)
        return table.reshape(2 * self.orders, 2 * self.orders, -1)

    def adjoint(self, table: np.ndarray, matrices: np.ndarray) -> None:
        parts = table.reshape(self.orders, *self.weights[0].shape[:-1], -1)
        for rows, weights, part in zip(self.rows, self.weights, parts, strict=True):
            matrices[rows] = weights[0].mT @ part[0] + weights[1].mT @ part[1]


class Expectation(NamedTuple):
    log_likelihood: float
    aligned: Bands


class EStep:
    """Scores degrees 1 to `scored` on a grid of steps x steps/2 x steps, and turns back the wanted ones."""

    def __init__(self, steps: int, scored: int, wanted: range) -> None:
        nodes, weights = np.polynomial.legendre.leggauss(steps // 2)
        self.weights = (weights / (2 * steps * steps)).astype(f32)[:, None]
        self.wanted = wanted
        self.top = max([scored, *wanted])
        self.scoring = DegreeSums(np.arccos(nodes), 1, scored)
        self.averaging = DegreeSums(np.arccos(nodes), wanted[0], wanted[-1]) if wanted else None
        phase = np.outer((np.arange(steps) + 0.5) * 2 * np.pi / steps, np.arange(self.top + 1))
        self.waves = np.stack([np.cos(phase), np.sin(phase)], axis=2).reshape(steps, -1).astype(f32)

    def run(self, pool: ThreadPoolExecutor, data: Bands, sigma: float, signal: Bands) -> Expectation:
        count = len(data[0])
        gains = [(band / sigma**2).astype(f32) for band in signal]
        sums = sum(pool.map(partial(self._chunk, data, gains), range(0, count, CHUNK)), np.zeros(1)) / count
        edges = np.cumsum([data[l][0].size for l in self.wanted])
        parts = np.split(sums[1:], edges)[:-1] if self.wanted else []
        aligned = [part.reshape(2 * l + 1, -1) for l, part in zip(self.wanted, parts, strict=True)]
        return Expectation(sums[0] - mra.energy(signal[1:]) / (2 * sigma**2), aligned)

    def _chunk(self, data: Bands, gains: Bands, first: int) -> np.ndarray:
        starts = range(first, min(first + CHUNK, len(data[0])), BATCH)
        batches = ([band[start:start + BATCH] for band in data] for start in starts)
        return sum((self._batch(batch, gains) for batch in batches), np.zeros(1))

    def _batch(self, data: Bands, gains: Bands) -> np.ndarray:
        count = len(data[0])
        rows = np.empty((_entries_below(self.top + 1), count), f32)
        rows[0] = 0
        matrices = [rows[_entries_below(l):_entries_below(l + 1)].reshape(2 * l + 1, -1, count)
                    for l in range(self.top + 1)]
        for l in range(1, len(gains)):
            np.matmul(gains[l], data[l].transpose(1, 2, 0), out=matrices[l])
        waves = self.waves[:, :2 * self.scoring.orders]
        lines = waves @ self.scoring.forward(rows)
        scores = (waves @ lines.reshape(len(lines), -1)).reshape(-1, len(self.weights) * count)
        peaks = scores.max(0)
        scores -= peaks
        np.exp(np.maximum(scores, f32(-40), out=scores), out=scores)
        peak = peaks.reshape(-1, count).max(0)
        shares = self.weights * np.exp(np.maximum(peaks.reshape(-1, count) - peak, f32(-40)))
        total = (shares * scores.sum(0).reshape(-1, count)).sum(0)
        sums = [np.array([(peak + np.log(total)).sum(dtype=float)])]
        if self.averaging:
            scores *= (shares / total).ravel()
            waves = self.waves[:, :2 * self.averaging.orders].T
            lines = waves @ scores.reshape(len(self.waves), -1)
            self.averaging.adjoint(waves @ lines.reshape(len(lines), len(self.waves), -1), rows)
            sums += [(matrices[l] @ data[l].transpose(1, 0, 2)).sum(0).ravel() for l in self.wanted]
        return np.concatenate(sums)


def _marching_steps(signal: Bands, sigma: float, top: int) -> int:
    """The grid that Quadratures.forMarching chooses in the library."""
    width = 2 * math.pi * math.sqrt(sum(l * (l + 1) / 3 * mra.energy([b]) for l, b in enumerate(signal))) / sigma
    steps = max(2 * top + 1, math.ceil(width / 3))
    if steps > max(2 * top + 1, 16):
        steps = max(min(64, math.ceil(width / 20)), 16, 4 * top // 3)
    return (steps + 3) // 4 * 4


def fast_mle(data: Bands, sigma: float, pool: ThreadPoolExecutor) -> Bands:
    """Algorithm 2. The hand that trails is dropped once half of the energy is scored, or it trails by far."""
    factors = list(pool.map(partial(mra.gram_factor, sigma=sigma), data))
    energies = np.cumsum([0] + [mra.energy([scales]) for scales, _ in factors[1:]])
    hands = [[data[0].mean(0, dtype=float), hand * factors[1][0] * factors[1][1]] for hand in (1, -1)]
    for l in range(2, len(data)):
        step = EStep(_marching_steps(hands[0], sigma, l), l - 1, range(l, l + 1))
        found = [step.run(pool, data, sigma, hand) for hand in hands]
        for hand, sums in zip(hands, found, strict=True):
            hand.append(mra.procrustes(sums.aligned[0], factors[l]))
        lead = found[0].log_likelihood - found[-1].log_likelihood
        if abs(lead) * len(data[0]) > 50 and (
            abs(lead) > 0.005 * energies[-1] / sigma**2 or energies[l - 1] > 0.5 * energies[-1]
        ):
            hands = [hands[0 if lead > 0 else 1]]
    if len(hands) == 1:
        return hands[0]
    step = EStep(_marching_steps(hands[0], sigma, len(data) - 1), len(data) - 1, range(0))
    return max(hands, key=lambda hand: step.run(pool, data, sigma, hand).log_likelihood)


def em(data: Bands, sigma: float, pool: ThreadPoolExecutor, signal: Bands, steps: int, iterations: int) -> Bands:
    step = EStep(steps, len(data) - 1, range(1, len(data)))
    for _ in range(iterations):
        signal = [data[0].mean(0, dtype=float), *step.run(pool, data, sigma, signal).aligned]
    return signal
