package org.fastmra.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.data.Simulation;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.Maps;
import org.fastmra.metrics.Alignment;
import org.fastmra.so3.So3;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;

/**
 * A map at the paper's size, and its expansion.
 *
 * @param argument what names it on the command line
 */
record Molecule(String name, String argument, Volume volume, BallBasis basis, BallSignal signal) {
    static final int SIZE = 31;
    static final int BANDLIMIT = 12;
    static final int RADIAL = 30;
    static final double SNR = 1 / 50.0;
    static final String SETTING = "Maps at 31³, L = 12, R = 30";

    private static Molecule of(String name, String argument, Volume map) {
        Volume volume = map.toCube().resize(SIZE);
        BallBasis basis = BallBasis.of(volume, BANDLIMIT, RADIAL);
        return new Molecule(name, argument, volume, basis, basis.expand(volume));
    }

    static Molecule phantom(String symmetry, long seed) {
        return of("phantom " + symmetry, "", Phantom.create(symmetry, seed));
    }

    /** Returns the maps of a folder by name, or one map, or else the phantom. */
    static List<Molecule> all(Optional<Path> maps) {
        return maps.map(Molecule::read).orElseGet(() -> List.of(of("phantom", "phantom", Phantom.create())));
    }

    static List<Molecule> read(Path maps) {
        return files(maps).stream()
                .map(file -> of(String.valueOf(file.getFileName()), file.toString(), Maps.read(file)))
                .toList();
    }

    /** Returns the maps of a folder by name, or the one that is named. */
    static List<Path> files(Path maps) {
        if (!Files.isDirectory(maps)) {
            return List.of(maps);
        }
        try (Stream<Path> entries = Files.list(maps)) {
            List<Path> files = entries.filter(file -> file.toString().matches("(?i).*\\.(mrc|map|ccp4)(\\.gz|\\.bz2)?"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new FastmraException(maps + " has no .mrc, .map or .ccp4 file; name a folder of maps.");
            }
            return files;
        } catch (IOException e) {
            throw new FastmraException("Cannot list " + maps + "; check its permissions.", e);
        }
    }

    boolean isNamed(String... parts) {
        return hasAny(name, List.of(parts));
    }

    static boolean hasAny(String name, List<String> parts) {
        return parts.stream().anyMatch(part -> name.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT)));
    }

    Simulation<BallSignal> simulate(long count) {
        return So3.simulate(signal).snr(SNR).count(count);
    }

    double error(BallSignal estimate) {
        return Alignment.of(estimate, signal).error();
    }
}
