package org.fastmra.tomo.internal;

import static org.fastmra.tomo.internal.Columns.number;

import java.nio.file.Path;
import java.util.List;
import org.fastmra.io.Star;
import org.fastmra.io.StarTable;
import org.fastmra.io.internal.AtomicFiles;
import org.fastmra.tomo.internal.Specimen.Tomogram;

/** Writes the geometry of a RELION 5 project: a table of tomograms, and a file for each one's tilts. */
final class TomogramTables {
    static final String FILE = "tomograms.star";

    private static final String SERIES_FOLDER = "tilt_series";

    private TomogramTables() {}

    static void write(Path folder, Microscope microscope, Specimen specimen) {
        AtomicFiles.createFolder(folder.resolve(SERIES_FOLDER));
        List<Tomogram> tomograms = specimen.tomograms();
        for (Tomogram tomogram : tomograms) {
            Star.of(tilts(tomogram)).write(folder.resolve(file(tomogram)));
        }
        StarTable global = StarTable.of("global", tomograms.size())
                .with("rlnTomoName", row -> tomograms.get(row).name())
                .with("rlnVoltage", row -> number(Microscope.KILOVOLTS))
                .with("rlnSphericalAberration", row -> number(microscope.aberration()))
                .with("rlnAmplitudeContrast", row -> number(Microscope.AMPLITUDE_CONTRAST))
                .with("rlnTomoHand", row -> number(tomograms.get(row).hand()))
                .with("rlnOpticsGroupName", row -> "opticsGroup1")
                .with("rlnTomoTiltSeriesPixelSize", row -> number(microscope.pixel()))
                .with("rlnTomoTiltSeriesStarFile", row -> file(tomograms.get(row)))
                .with("rlnTomoSizeX", row -> Integer.toString(specimen.size(0)))
                .with("rlnTomoSizeY", row -> Integer.toString(specimen.size(1)))
                .with("rlnTomoSizeZ", row -> Integer.toString(specimen.size(2)));
        Star.of(global).write(folder.resolve(FILE));
    }

    private static String file(Tomogram tomogram) {
        return SERIES_FOLDER + "/" + tomogram.name() + ".star";
    }

    private static StarTable tilts(Tomogram tomogram) {
        List<Tilt> tilts = tomogram.tilts();
        return StarTable.of(tomogram.name(), tilts.size())
                .with(
                        "rlnTomoNominalStageTiltAngle",
                        row -> number(tilts.get(row).yTilt()))
                .with("rlnMicrographPreExposure", row -> number(tilts.get(row).dose()))
                .with("rlnDefocusU", row -> number(tilts.get(row).defocusU()))
                .with("rlnDefocusV", row -> number(tilts.get(row).defocusV()))
                .with("rlnDefocusAngle", row -> number(tilts.get(row).azimuth()))
                .with("rlnCtfScalefactor", row -> number(tilts.get(row).scale()))
                .with("rlnTomoXTilt", row -> number(tilts.get(row).xTilt()))
                .with("rlnTomoYTilt", row -> number(tilts.get(row).yTilt()))
                .with("rlnTomoZRot", row -> number(tilts.get(row).zRot()))
                .with("rlnTomoXShiftAngst", row -> number(0))
                .with("rlnTomoYShiftAngst", row -> number(0));
    }
}
