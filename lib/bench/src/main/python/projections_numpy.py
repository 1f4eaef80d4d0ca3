"""A first model from projections by stochastic EM: the baseline for speed and accuracy.

    python3 projections_numpy.py particles.star out.mrc [SEED]

It wants a RELION 3.1 file with one stack in row order, 300 kV, unit noise and an even box of about 48. The map has half
that size. It ignores astigmatism and junk.
"""

# SciPy ships no type information.
# mypy: disable-error-code="import-untyped"

import sys
from pathlib import Path

import mrcfile
import numpy as np
import starfile
from scipy import fft, ndimage, sparse
from scipy.spatial.transform import Rotation

SIZE, PADDED, ROTATIONS, ITERATIONS, SEARCHING = 24, 48, 6000, 160, 130
SHIFTS = np.array([(x, y) for x in range(-4, 5, 2) for y in range(-4, 5, 2) if x * x + y * y <= 20])


def slicer(turns: np.ndarray, kx: np.ndarray, ky: np.ndarray) -> sparse.csr_matrix:
    """The trilinear map from a padded spectrum to its central slices."""
    points = (
        (turns.transpose(0, 2, 1) @ np.stack([kx, ky, 0 * kx]))[:, ::-1].transpose(1, 0, 2).reshape(3, -1)
        * PADDED
        / SIZE
    )
    low = np.floor(points).astype(int)
    part, rows = (points - low).astype("f4"), np.arange(points.shape[1])
    return sum(
        sparse.csr_matrix(
            (
                np.where(corner, part, 1 - part).prod(0),
                (rows, np.ravel_multi_index((low + corner) % PADDED, (PADDED,) * 3)),
            ),
            (len(rows), PADDED**3),
        )
        for corner in np.array(list(np.ndindex(2, 2, 2)))[..., None]
    )


def opposite(spectrum: np.ndarray) -> np.ndarray:
    return np.roll(spectrum[::-1, ::-1, ::-1], 1, (0, 1, 2))


def first_model(images: np.ndarray, defocus: np.ndarray, pixel: float, rng: np.random.Generator) -> np.ndarray:
    box = images.shape[-1]
    ky, kx = np.meshgrid(*[np.fft.fftfreq(box, 1 / box)] * 2, indexing="ij")
    half = (np.hypot(kx, ky) <= SIZE / 2 - 0.5) & ((kx > 0) | (kx == 0) & (ky > 0))
    order = np.argsort(np.hypot(kx, ky)[half])
    kx, ky = kx[half][order], ky[half][order]
    radius = np.hypot(kx, ky)
    data = (fft.fft2(np.fft.ifftshift(images, (1, 2)))[:, half][:, order] / box).astype("c8")
    ctf = np.sin(np.pi * 0.019687 * defocus[:, None] * (radius / box / pixel) ** 2 + 0.1).astype("f4")
    phases = np.exp(2j * np.pi * (SHIFTS[:, :1] * kx + SHIFTS[:, 1:] * ky) / box).astype("c8")
    prior = (-(SHIFTS**2).sum(1) / 8).astype("f4")
    cut = slicer(Rotation.random(ROTATIONS, rng).as_matrix(), kx, ky)
    insert = cut.T.tocsr()
    r = np.linalg.norm(np.meshgrid(*[np.fft.fftfreq(PADDED, 1 / PADDED)] * 3), axis=0)

    blobs = ndimage.gaussian_filter(rng.normal(size=r.shape), 2, mode="wrap") + 0.05
    spectrum, low = fft.fftn(blobs.clip(0) * ((8 - r) / 2).clip(0, 1)), radius < 4
    power = (abs((cut @ spectrum.ravel()).reshape(ROTATIONS, -1)[:, low]) ** 2).mean() * (ctf[:, low] ** 2).mean()
    spectrum *= np.sqrt(((abs(data[:, low]) ** 2).mean() - 1) / power)
    total = weight = 0
    for iteration in range(ITERATIONS):
        searching, scored = iteration < SEARCHING, (radius <= 5 + iteration / 14).sum()
        batch = rng.choice(len(data), 200 if searching else 600, replace=False)
        slices = (cut @ spectrum.ravel().astype("c8")).reshape(ROTATIONS, -1)[:, :scored].copy()
        moved = ((data[batch] * ctf[batch])[:, None] * phases).reshape(-1, len(radius))
        scores = (moved[:, :scored].copy().view("f4") @ (2 * slices.view("f4")).T).reshape(len(batch), len(SHIFTS), -1)
        scores -= (ctf[batch, :scored] ** 2 @ (abs(slices) ** 2).T)[:, None]
        scores += prior[:, None]
        scores -= scores.max((1, 2), keepdims=True)
        posterior = np.exp(np.maximum(scores, -40, out=scores), out=scores)
        posterior /= posterior.sum((1, 2), keepdims=True)
        sums = (insert @ (posterior.reshape(len(moved), -1).T @ moved.view("f4")).view("c8").ravel()).reshape(r.shape)
        counts = (insert @ (posterior.sum(1).T @ ctf[batch] ** 2).ravel()).reshape(r.shape)
        memory = 0.7 if searching else 0.85
        total, weight = memory * total + sums + opposite(sums).conj(), memory * weight + counts + opposite(counts)
        volume = fft.ifftn(total / (weight + 0.02 * weight[(r > 14) & (r < 20)].mean()) * (r > 0)).real
        volume = (volume - volume[(r > 11) & (r < 14)].mean()) * ((11 - r) / 2).clip(0, 1)
        spectrum = fft.fftn(volume.clip(0) if searching else volume)
    return np.fft.fftshift(volume)[(slice((PADDED - SIZE) // 2, (PADDED + SIZE) // 2),) * 3]


if __name__ == "__main__":
    star = starfile.read(sys.argv[1])
    rows, pixel = star["particles"], float(star["optics"].rlnImagePixelSize[0])
    stack = mrcfile.read(Path(sys.argv[1]).parent / rows.rlnImageName[0].split("@")[1])
    model = first_model(
        stack,
        (rows.rlnDefocusU + rows.rlnDefocusV).values / 2,
        pixel,
        np.random.default_rng(int((sys.argv[3:] or ["1"])[0])),
    )
    mrcfile.write(sys.argv[2], model.astype("f4"), voxel_size=pixel * stack.shape[-1] / SIZE, overwrite=True)
