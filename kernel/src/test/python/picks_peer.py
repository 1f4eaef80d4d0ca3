"""Subtomograms as a picker and a back-projection give them, made with NumPy and SciPy alone, and how to score a run.

A scene half as wide again as the box is projected at 41 tilts to ±60°, multiplied by |CTF|, given white noise,
back-projected with a ramp filter, cropped and normalised. There are no CTF volumes.
"""

from dataclasses import dataclass

import mrcfile
import numpy as np
import pandas as pd
import starfile
from scipy import ndimage
from scipy.spatial.transform import Rotation

PIXEL = 10.0
TILTS = np.radians(np.linspace(-60, 60, 41))
ANGLES = ["rlnAngleRot", "rlnAngleTilt", "rlnAnglePsi"]
ORIGINS = ["rlnOriginXAngst", "rlnOriginYAngst", "rlnOriginZAngst"]
JUNK = 0


@dataclass(frozen=True)
class Picks:
    """`error` is a pick's standard deviation on each axis, in voxels, and `cone` the views' half angle in degrees."""

    count: int = 800
    snr: float = 0.02
    error: float = 2.0
    junk: float = 0.2
    junk_kinds: tuple = ("empty", "blob")
    neighbours: bool = True
    cone: float = 180.0
    seed: int = 1


def grid(size):
    """The coordinates (x, y, z) of each voxel of an array [z, y, x]."""
    return np.stack(np.meshgrid(*[np.arange(size) - size // 2] * 3, indexing="ij")[::-1], axis=-1).astype(float)


def beads(centres, width, size):
    return sum(np.exp(-((grid(size) - centre) ** 2).sum(-1) / (2 * width**2)) for centre in centres)


def chain(seed, size=32, count=40, reach=0.33):
    """A random walk of beads that stays within `reach` boxes of its centre."""
    random = np.random.default_rng(seed)
    points = [np.zeros(3)]
    while len(points) < count:
        step = random.normal(size=3)
        point = points[-1] + 2.2 * step / np.linalg.norm(step)
        if np.linalg.norm(point) < reach * size:
            points.append(point)
    points = np.array(points) - np.mean(points, axis=0)
    return beads(points * min(1, reach * size / np.linalg.norm(points, axis=1).max()), 1.1, size)


def resized(volume, size):
    """Fourier cropping or padding about voxel N // 2."""
    old = len(volume)
    spectrum = np.fft.fftshift(np.fft.fftn(np.fft.ifftshift(volume)))
    half = (min(old, size) - 1) // 2
    kept = np.zeros((size,) * 3, complex)
    kept[(slice(size // 2 - half, size // 2 + half + 1),) * 3] = spectrum[
        (slice(old // 2 - half, old // 2 + half + 1),) * 3
    ]
    return np.fft.fftshift(np.fft.ifftn(np.fft.ifftshift(kept))).real * (size / old) ** 3


def placed(fine, turn, origin, size):
    """RELION's particle(x) = map(turn (x + origin)), from a map on a grid three times finer."""
    matrix = 3 * turn.as_matrix()[::-1, ::-1]
    offset = len(fine) // 2 + matrix @ (origin[::-1] - size // 2)
    return ndimage.affine_transform(fine, matrix, offset, (size,) * 3, order=1)


class Tomograph:
    def __init__(self, box):
        self.box, self.scene = box, box * 3 // 2
        self.inside = slice(self.scene // 2 - box // 2, self.scene // 2 - box // 2 + box)
        self.forward = self.rays(self.scene)
        self.backward = self.rays(box).T.copy()
        self.ky, self.kx = np.fft.fftfreq(self.scene)[:, None, None], np.fft.rfftfreq(self.scene)

    def rays(self, size):
        """From a plane [z, x] to the detector's [tilt, u], by sinc interpolation."""
        z, x = (axis.ravel() - size // 2 for axis in np.indices((size, size)))
        along = np.cos(TILTS)[:, None, None] * x + np.sin(TILTS)[:, None, None] * z
        detector = (np.arange(self.scene) - self.scene // 2)[:, None]
        return np.sinc(detector - along).reshape(-1, size * size).astype(np.float32)

    def filtered(self, images, factors):
        return np.fft.irfftn(np.fft.rfftn(images, axes=(0, 2)) * factors, (self.scene,) * 2, axes=(0, 2))

    def images(self, scene, defocus):
        """Returns [y, tilt, u]."""
        planes = scene.transpose(1, 0, 2).reshape(self.scene, -1).astype(np.float32)
        phase = np.pi * 0.0197 * defocus * (self.kx**2 + self.ky**2) / PIXEL**2 + 0.1
        return self.filtered((planes @ self.forward.T).reshape(self.scene, len(TILTS), -1), np.abs(np.sin(phase)))

    def volume(self, images):
        lines = self.filtered(images, np.maximum(self.kx, 0.25 / self.scene))[self.inside]
        planes = lines.reshape(self.box, -1).astype(np.float32) @ self.backward.T
        volume = planes.reshape((self.box,) * 3).transpose(1, 0, 2)
        return (volume - volume.mean()) / volume.std()


def junk_scene(kind, peak, origin, size, random):
    if kind == "blob":
        return peak * beads([-origin], random.uniform(2, 4), size)
    if kind == "gold":
        return 25 * peak * beads([random.normal(size=3) * 3], 1.5, size)
    if kind == "ice":
        return 0.7 * peak * beads(random.normal(size=(8, 3)) * 4, 1.8, size)
    return np.zeros((size,) * 3)


def write_picks(folder, molecules, picks):
    """Writes particles.star, with no angles or shifts, and truth.star, whose class 0 is junk and the rest molecules."""
    random = np.random.default_rng(picks.seed)
    box = len(molecules[0])
    scope = Tomograph(box)
    fine = [resized(molecule, 3 * box).astype(np.float32) for molecule in molecules]
    kinds = np.where(random.random(picks.count) < picks.junk, JUNK, 1 + random.integers(len(fine), size=picks.count))
    tilts = np.degrees(np.arccos(random.uniform(np.cos(np.radians(picks.cone)), 1, picks.count)))
    angles = np.column_stack([random.uniform(-180, 180, picks.count), tilts, random.uniform(-180, 180, picks.count)])
    origins = random.normal(size=(picks.count, 3)) * picks.error
    clean = (
        scope.images(placed(fine[i % len(fine)], turn, np.zeros(3), scope.scene), 4e4)
        for i, turn in enumerate(Rotation.random(12, random))
    )
    sigma = np.sqrt(np.mean([images[scope.inside, :, scope.inside].var() for images in clean]) / picks.snr)
    (folder / "particles").mkdir(parents=True, exist_ok=True)
    names = [f"particles/{i:05d}.mrc" for i in range(picks.count)]
    for name, kind, angle, origin in zip(names, kinds, angles, origins, strict=True):
        if kind == JUNK:
            scene = junk_scene(random.choice(picks.junk_kinds), molecules[0].max(), origin, scope.scene, random)
        else:
            scene = placed(fine[kind - 1], Rotation.from_euler("ZYZ", angle, degrees=True), origin, scope.scene)
        if picks.neighbours:
            away = origin + Rotation.random(None, random).apply([0.7 * box, 0, 0])
            scene += placed(fine[random.integers(len(fine))], Rotation.random(None, random), away, scope.scene)
        images = scope.images(scene, random.uniform(3e4, 5e4))
        volume = scope.volume(images + sigma * random.normal(size=images.shape))
        mrcfile.write(folder / name, volume.astype(np.float32), overwrite=True, voxel_size=PIXEL)
    optics = pd.DataFrame(
        {
            "rlnOpticsGroup": [1],
            "rlnOpticsGroupName": "opticsGroup1",
            "rlnVoltage": 300.0,
            "rlnSphericalAberration": 2.7,
            "rlnImagePixelSize": PIXEL,
            "rlnImageSize": box,
            "rlnImageDimensionality": 3,
        }
    )
    table = pd.DataFrame({"rlnImageName": names, "rlnOpticsGroup": 1})
    starfile.write({"optics": optics, "particles": table}, folder / "particles.star")
    table[ANGLES], table[ORIGINS], table["rlnClassNumber"] = angles, origins * PIXEL, kinds
    starfile.write({"optics": optics, "particles": table}, folder / "truth.star")
    return folder / "particles.star"


def pose_errors(found, true, symmetry="C1", pixel=PIXEL):
    """Returns each row's error in degrees and in voxels, and the one turn and offset that relate the two maps.

    A point p of the found map is the point turn(p) + offset of the true one.
    """
    ours, theirs = (Rotation.from_euler("ZYZ", table[ANGLES].to_numpy(), degrees=True) for table in (found, true))
    group = Rotation.create_group(symmetry) if isinstance(symmetry, str) else symmetry
    differences = theirs * ours.inv()

    def distances(turn):
        return np.array([(element * differences * turn.inv()).magnitude() for element in group])

    turn = max(differences[:40], key=lambda guess: (distances(guess).min(0) < 0.25).sum())
    nearest = group[distances(turn).argmin(0)]
    close = distances(turn).min(0) < 0.25
    turn = (nearest * differences)[close].mean()
    moves = (nearest * theirs).apply((true[ORIGINS].to_numpy() - found[ORIGINS].to_numpy()) / pixel)
    # If the true axes miss the centre, each element of the group has an offset of its own.
    elements = distances(turn).argmin(0)
    offsets = np.array([np.median(moves[elements == i], axis=0) if i in elements else np.zeros(3) for i in range(len(group))])
    errors = np.linalg.norm(moves - offsets[elements], axis=1)
    return np.degrees(distances(turn).min(0)), errors, turn, offsets[np.argmin(group.magnitude())]


def mean_fsc(volume, truth, turn, offset, shells=range(2, 13)):
    """The mean FSC of a found map with the truth, which is moved onto it."""
    size = len(truth)
    moved = placed(resized(truth, 3 * size), turn, turn.inv().apply(offset), size)
    first, second = np.fft.fftn(volume), np.fft.fftn(moved)
    radii = np.rint(np.linalg.norm(np.fft.ifftshift(grid(size), (0, 1, 2)), axis=-1))
    pairs = [(first[radii == shell], second[radii == shell]) for shell in shells]
    return np.mean([np.vdot(a, b).real / np.linalg.norm(a) / np.linalg.norm(b) for a, b in pairs])
