"""Writes tilt stacks of Gaussian beads, whose transform is known, in the dialects of RELION 5 and Warp.

The defocus, astigmatism, depth and dose are large, and all particles lie on one side of the focal plane, so that a
reader with one wrong convention gets a wrong map and not merely a noisier one.
"""

from dataclasses import dataclass

import mrcfile
import numpy as np
import pandas as pd
import starfile
from scipy.spatial.transform import Rotation

BOX, PIXEL, TILTS = 20, 5.0, 15
CS, Q0 = 2.7, 0.1
SIZE = np.array([2400, 2000, 4400])  # of a tomogram, in the particles' pixels
ANGLES = ["rlnAngleRot", "rlnAngleTilt", "rlnAnglePsi"]
ORIGINS = [f"rlnOrigin{axis}Angst" for axis in "XYZ"]
SUBTOMOGRAM_ANGLES = [f"rlnTomoSubtomogram{name}" for name in ("Rot", "Tilt", "Psi")]

WIDTH = 1.0
BEADS = np.array(
    [[0, 0, 0], [2, 0.5, 0], [4, 1, 0.5], [3, 3, -1], [-1, -2, 1], [-2, -3, 2.5], [-3, 1, -1], [0, 1, -4], [-1, 3, 3]]
)
KY, KX = np.meshgrid(*[np.fft.fftfreq(BOX)] * 2, indexing="ij")  # in cycles a pixel


@dataclass(frozen=True)
class Dialect:
    """How a project is written. The defaults are RELION 5's, but for the mask."""

    layout: str = "angles"  # or "matrices", "older Warp", "newer Warp"
    premultiplied: bool = True
    masked: bool = False
    subtomogram_angles: bool = False
    phase_shift: bool = False
    kilovolts: float = 300.0
    b_per_dose: float = 0.0
    defocus_slope: float = 1.0

    @property
    def is_warp(self):
        return self.layout.endswith("Warp")

    @property
    def binning(self):
        return 1 if self.layout == "newer Warp" else 4

    @property
    def spread(self):
        """The factor on defoci and depths. Under the mask they are mild, so that little is spread into its edge."""
        return 0.25 if self.masked else 1.0

    @property
    def hands(self):
        return (-1, -1) if self.layout == "older Warp" else (1, -1)


def molecule(turn=None):
    """The map, or with a rotation M the map whose value at x is the molecule's at M x."""
    points = np.mgrid[:BOX, :BOX, :BOX][::-1].reshape(3, -1).T - BOX // 2
    points = points if turn is None else turn.apply(points)
    return np.exp(-((points[:, None] - BEADS) ** 2).sum(2) / (2 * WIDTH**2)).sum(1).reshape(BOX, BOX, BOX)


def projection(beads):
    """The transform of the sum along z, with phases from the centre pixel."""
    phases = np.exp(-2j * np.pi * (KX[..., None] * beads[:, 0] + KY[..., None] * beads[:, 1])).sum(-1)
    return (2 * np.pi * WIDTH**2) ** 1.5 * np.exp(-2 * (np.pi * WIDTH) ** 2 * (KX**2 + KY**2)) * phases


def transfer(dialect, tilt, depth):
    """Scale times CTF times dose weight, for one row of a tilt table and the Å that depth adds to its defocus."""
    volts = 1000 * dialect.kilovolts
    wavelength = 12.2643 / np.sqrt(volts * (1 + 0.978466e-6 * volts))
    k = np.maximum(np.hypot(KX, KY) / PIXEL, 1e-12)
    along_u = np.cos(np.arctan2(KY, KX) - np.radians(tilt.rlnDefocusAngle)) ** 2
    defocus = tilt.rlnDefocusU * along_u + tilt.rlnDefocusV * (1 - along_u) + depth
    phase = np.pi * wavelength * defocus * k**2 - np.pi / 2 * CS * 1e7 * wavelength**3 * k**4 + np.arcsin(Q0)
    phase += np.radians(getattr(tilt, "rlnPhaseShift", 0))
    decay = dialect.b_per_dose * k**2 / 4 if dialect.b_per_dose else 0.5 / (0.245 * k**-1.665 + 2.81)
    return tilt.rlnCtfScalefactor * np.sin(phase) * np.exp(-decay * tilt.rlnMicrographPreExposure)


def masked(image):
    inside = BOX / 2 - np.hypot(*(np.mgrid[:BOX, :BOX] - BOX // 2))
    return (image - image[inside < 0].mean()) * np.sin(np.pi / 2 * np.clip(inside / 5, 0, 1)) ** 2


def bracketed(values):
    return "[" + ",".join(f"{value:.9g}" for value in values) + "]"


def tilt_series(dialect, axis, rng):
    """Returns a tilt table, whose rows are sorted neither by tilt nor by dose, and each row's rotation."""
    y_tilts = rng.permutation(np.linspace(-56, 56, TILTS))
    angles = np.column_stack([axis + rng.uniform(-2, 2, TILTS), y_tilts, rng.uniform(22, 26, TILTS)])
    turns = Rotation.from_euler("ZYX", angles, degrees=True)
    defoci = rng.uniform(19_000, 23_000, TILTS)
    table = pd.DataFrame(
        {
            "rlnDefocusU": dialect.spread * (defoci + 9000),
            "rlnDefocusV": dialect.spread * (defoci - 9000),
            "rlnDefocusAngle": rng.uniform(25, 40, TILTS),
            "rlnCtfScalefactor": np.cos(np.radians(y_tilts)),
            "rlnMicrographPreExposure": 8.0 * np.argsort(np.argsort(abs(y_tilts))),
        }
    )
    if dialect.phase_shift:
        table["rlnPhaseShift"] = rng.uniform(40, 70, TILTS)
    if dialect.layout == "angles":
        table[["rlnTomoZRot", "rlnTomoYTilt", "rlnTomoXTilt"]] = angles
        table[["rlnTomoXShiftAngst", "rlnTomoYShiftAngst"]] = rng.uniform(-200, 200, (TILTS, 2))
        table["rlnTomoNominalStageTiltAngle"] = -y_tilts
        return table, turns
    matrices = np.tile(np.eye(4), (TILTS, 1, 1))
    matrices[:, :3, :3] = turns.as_matrix()
    if not dialect.is_warp:
        # From the tomogram's corner to the image's. Depth counts from the centre, whatever z that is given.
        matrices[:, :3, 3] = rng.uniform(3000, 5000, (TILTS, 3)) - turns.apply(SIZE * dialect.binning / 2)
    for row, axis_name in enumerate("XYZW"):
        table[f"rlnTomoProj{axis_name}"] = [bracketed(matrix[row]) for matrix in matrices]
    return table, turns


def coordinates(dialect, pick):
    """The columns of a pick that is given in Å from the tomogram's centre."""
    if dialect.layout == "angles":
        return {f"rlnCenteredCoordinate{axis}Angst": value for axis, value in zip("XYZ", pick, strict=True)}
    from_corner = (pick / PIXEL + SIZE / 2) * (1 if dialect.is_warp else dialect.binning)
    return {f"rlnCoordinate{axis}": value for axis, value in zip("XYZ", from_corner, strict=True)}


def write_particle(path, dialect, series, hand, turn, noise, rng):
    """Writes a stack whose true angles are those of `turn`, and returns the columns that describe it."""
    table, tilts = series
    pick = rng.uniform([-4000, -4000, 7000], [4000, 4000, 10_000]) * [1, 1, hand] * dialect.spread
    frame = Rotation.random(random_state=rng) if dialect.subtomogram_angles else Rotation.identity()
    origin = np.zeros(3) if dialect.is_warp else rng.uniform(-1.2, 1.2, 3) * PIXEL
    visible = rng.permutation(TILTS) >= rng.integers(0, 5)
    # RELION's matrix of three angles is the inverse of SciPy's, and a particle lies at minus its origin.
    beads = frame.inv().apply(turn.inv().apply(BEADS) - origin / PIXEL)
    position = pick - frame.inv().apply(origin)
    images = []
    for row, tilt in enumerate(table.itertuples()):
        c = transfer(dialect, tilt, hand * dialect.defocus_slope * tilts[row].apply(position)[2])
        spectrum = c * projection(tilts[row].apply(beads)) + np.fft.fft2(rng.normal(0, noise, (BOX, BOX)))
        image = np.fft.fftshift(np.fft.ifft2(c * spectrum if dialect.premultiplied else spectrum).real)
        if visible[row]:
            images.append(masked(image) if dialect.masked else image)
        elif dialect.layout == "older Warp":
            images.append(rng.normal(0, 1, image.shape))
    path.parent.mkdir(parents=True, exist_ok=True)
    with mrcfile.new(path) as file:
        file.set_data(np.array(images, np.float16))
        # Only the name says that it is a stack.
        file.header.ispg = 0
        file.voxel_size = PIXEL
    columns = coordinates(dialect, pick) | dict(zip(ORIGINS, origin, strict=True))
    if dialect.subtomogram_angles:
        columns |= dict(zip(SUBTOMOGRAM_ANGLES, frame.as_euler("ZYZ", degrees=True), strict=True))
    return columns | {"rlnTomoVisibleFrames": bracketed(visible.astype(int))}


def write_tomograms(path, dialect, names, tables, groups, microscope):
    rows = pd.DataFrame({"rlnTomoName": names, "rlnTomoHand": np.array(dialect.hands, float)})
    rows = rows.assign(rlnOpticsGroupName=[f"opticsGroup{group}" for group in groups], **microscope)
    rows = rows.assign(**{f"rlnTomoSize{axis}": size * dialect.binning for axis, size in zip("XYZ", SIZE, strict=True)})
    if dialect.b_per_dose:
        rows["rlnCtfBfactorPerElectronDose"] = dialect.b_per_dose
    if dialect.defocus_slope != 1:
        rows["rlnTomoDefocusSlope"] = dialect.defocus_slope
    if dialect.is_warp:
        rows = rows.assign(
            rlnTomoTiltSeriesName="dummy_tiltseries.mrc", rlnTomoFrameCount=TILTS, rlnTomoImportFractionalDose=8.0
        )
        mrcfile.write(path.with_name("dummy_tiltseries.mrc"), np.zeros((2, 2, 2), np.float16))
        starfile.write({"global": rows, **dict(zip(names, tables, strict=True))}, path)
        return
    rows["rlnTomoTiltSeriesStarFile"] = [f"tilt_series/{name}.star" for name in names]
    (path.parent / "tilt_series").mkdir()
    for name, table, file in zip(names, tables, rows.rlnTomoTiltSeriesStarFile, strict=True):
        starfile.write({name: table}, path.parent / file)
    starfile.write({"global": rows}, path)


def write_project(folder, dialect, count, noise, with_angles):
    """Writes two tomograms' particles, and returns the optimisation set's name and the true rotations."""
    rng = np.random.default_rng(1)
    names = [name + (".tomostar" if dialect.is_warp else "") for name in ("TS_01", "TS_02")]
    groups = [1, 2] if dialect.is_warp else [1, 1]
    series = [tilt_series(dialect, axis, rng) for axis in (84, -25)]
    turns = Rotation.random(count, random_state=2)
    rows = []
    for i in range(count):
        t = 2 * i // count
        stack = f"particleseries/TS_0{t + 1}/TS_0{t + 1}_{PIXEL:.2f}A_{i + 1:06}.mrcs"
        stack = stack if dialect.is_warp else f"Subtomograms/{names[t]}/{i + 1}_stack2d.mrcs"
        row = {"rlnTomoName": names[t], "rlnTomoParticleName": f"TS_0{t + 1}/{i + 1}", "rlnOpticsGroup": groups[t]}
        row |= write_particle(folder / stack, dialect, series[t], dialect.hands[t], turns[i], noise, rng)
        rows.append(row | {"rlnImageName": stack})
    particles = pd.DataFrame(rows)
    if with_angles:
        particles[ANGLES] = turns.as_euler("ZYZ", degrees=True)
    if dialect.is_warp:
        particles["rlnTomoParticleId"] = particles.groupby("rlnTomoName").cumcount() + 1
    else:
        particles["rlnRandomSubset"] = rng.permutation(count) % 2 + 1

    microscope = {"rlnVoltage": dialect.kilovolts, "rlnSphericalAberration": CS, "rlnAmplitudeContrast": Q0}
    microscope["rlnTomoTiltSeriesPixelSize"] = PIXEL / dialect.binning
    optics = pd.DataFrame([{"rlnOpticsGroup": g, "rlnOpticsGroupName": f"opticsGroup{g}"} for g in sorted(set(groups))])
    optics = optics.assign(rlnImageDimensionality=2, rlnImageSize=BOX, rlnImagePixelSize=PIXEL, **microscope)
    optics["rlnTomoSubtomogramBinning"] = float(dialect.binning)
    optics["rlnCtfDataAreCtfPremultiplied"] = int(dialect.premultiplied)
    general = {"rlnTomoSubTomosAre2DStacks": 1}
    starfile.write({"general": general, "optics": optics, "particles": particles}, folder / "particles.star")

    prefix = "particles_" if dialect.is_warp else ""
    tomograms, optimisation_set = f"{prefix}tomograms.star", f"{prefix}optimisation_set.star"
    write_tomograms(folder / tomograms, dialect, names, [table for table, _ in series], groups, microscope)
    files = {"rlnTomoParticlesFile": "particles.star", "rlnTomoTomogramsFile": tomograms}
    starfile.write({"": files}, folder / optimisation_set)
    return optimisation_set, turns
