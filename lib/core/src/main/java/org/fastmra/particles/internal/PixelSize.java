package org.fastmra.particles.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fastmra.FastmraException;
import org.fastmra.internal.Checks;
import org.fastmra.io.internal.map.MapHeader;

/**
 * Every source of the particles' pixel size, and the choice among them. A stated one wins. Then comes the optics table,
 * unless it describes the files as they were before binning. Otherwise it is the first column that the first particle's
 * header confirms, then the first column, and last that header.
 *
 * @param columns what the STAR file says, the most trusted first
 * @param isRebinned whether the optics table gives another box than the files have, but the same width in Å
 * @param absence what to say if no source has a size
 */
record PixelSize(
        OptionalDouble stated,
        List<Claim> columns,
        Optional<Claim> header,
        boolean isRebinned,
        Optional<String> absence) {
    /** Files round a pixel size to three digits or more. */
    private static final double ROUNDING = 5e-3;

    private static final String OF_OPTICS = "_rlnImagePixelSize";
    private static final String STATE_IT = "or state the right one (--voxel-size)";

    /** What one source says in Å, and why it cannot be used, if so. */
    record Claim(String source, double size, Optional<String> fault) {}

    /**
     * Gathers the sources, given the first file's box, its voxel size and the quirks of its header.
     *
     * @param mayDiffer whether later rows may list other sizes than the first
     */
    static PixelSize of(
            Optional<ParticleTable> table,
            Path firstFile,
            int box,
            Optional<double[]> voxel,
            List<String> quirks,
            boolean mayDiffer) {
        return new PixelSize(
                OptionalDouble.empty(),
                table.map(rows -> claims(rows, mayDiffer)).orElse(List.of()),
                voxel.map(lengths -> ofHeader(firstFile, lengths)),
                table.isPresent() && voxel.isPresent() && isRebinned(table.get(), box, voxel.get()[0]),
                quirks.stream().filter(MapHeader::isNoVoxelSize).findFirst());
    }

    private static boolean isRebinned(ParticleTable table, int box, double voxel) {
        double listedBox = table.ofOptics(0, ParticleTable.BOX).orElse(box);
        double listedSize = table.ofOptics(0, "rlnImagePixelSize").orElse(0);
        return listedBox != box && agree(listedBox * listedSize, box * voxel);
    }

    private static Claim ofHeader(Path file, double[] voxel) {
        boolean isEven = Math.abs(voxel[1] / voxel[0] - 1) + Math.abs(voxel[2] / voxel[0] - 1) <= 1e-3;
        String fault = file + " has unequal voxels of " + Checks.brief(voxel[0]) + " x " + Checks.brief(voxel[1])
                + " x " + Checks.brief(voxel[2]) + " Å; resample the particles, " + STATE_IT + ".";
        return new Claim("the header of " + file, voxel[0], isEven ? Optional.empty() : Optional.of(fault));
    }

    /** Where a list may give a row's pixel size. */
    private record Source(String name, BiFunction<ParticleTable, Integer, OptionalDouble> size) {}

    /** The most trusted comes first. */
    private static final List<Source> SOURCES = List.of(
            new Source(OF_OPTICS, (table, row) -> table.ofOptics(row, "rlnImagePixelSize")),
            new Source("_rlnDetectorPixelSize and _rlnMagnification", PixelSize::magnified),
            new Source("_rlnPixelSize", (table, row) -> table.number(row, "rlnPixelSize")),
            // Warp copies this into the rows from its input, which may have been binned otherwise.
            new Source("the particles' _rlnImagePixelSize", (table, row) -> table.ofRow(row, "rlnImagePixelSize")),
            new Source("the binned _rlnTomoTiltSeriesPixelSize", PixelSize::binned));

    private static OptionalDouble magnified(ParticleTable table, int row) {
        OptionalDouble times = table.number(row, "rlnMagnification");
        OptionalDouble microns = times.isPresent() ? table.number(row, "rlnDetectorPixelSize") : times;
        return microns.isPresent() ? OptionalDouble.of(microns.getAsDouble() * 10_000 / times.getAsDouble()) : microns;
    }

    private static OptionalDouble binned(ParticleTable table, int row) {
        OptionalDouble binning = table.ofOptics(row, "rlnTomoSubtomogramBinning");
        OptionalDouble size = binning.isPresent() ? table.ofOptics(row, "rlnTomoTiltSeriesPixelSize") : binning;
        return size.isPresent() ? OptionalDouble.of(size.getAsDouble() * binning.getAsDouble()) : size;
    }

    /** Returns what the most trusted column says of a row. */
    static OptionalDouble listed(ParticleTable table, int row) {
        for (Source source : SOURCES) {
            OptionalDouble size = source.size().apply(table, row);
            if (size.isPresent()) {
                return size;
            }
        }
        return OptionalDouble.empty();
    }

    private static List<Claim> claims(ParticleTable table, boolean mayDiffer) {
        List<Claim> claims = new ArrayList<>();
        for (Source source : SOURCES) {
            IntFunction<OptionalDouble> sizes = row -> source.size().apply(table, row);
            sizes.apply(0)
                    .ifPresent(first ->
                            claims.add(new Claim(source.name(), first, fault(table, sizes, first, mayDiffer))));
        }
        return claims;
    }

    private static Optional<String> fault(
            ParticleTable table, IntFunction<OptionalDouble> sizes, double first, boolean mayDiffer) {
        for (int row = 0; row < table.rows().size(); row++) {
            double size = sizes.apply(row).orElseThrow();
            boolean isUsable = size > 0 && Double.isFinite(size);
            if (!isUsable || !(mayDiffer || agree(size, first))) {
                return Optional.of(table.place(row) + ": the pixel size is " + Checks.brief(size) + " Å"
                        + (isUsable
                                ? ", but the first particle's is " + Checks.brief(first)
                                        + "; extract all particles at one pixel size, "
                                : "; correct it, ")
                        + STATE_IT + ".");
            }
        }
        return Optional.empty();
    }

    static boolean agree(double first, double second) {
        return Math.abs(first / second - 1) <= ROUNDING;
    }

    PixelSize stating(double angstroms) {
        return new PixelSize(OptionalDouble.of(angstroms), columns, header, isRebinned, absence);
    }

    private Optional<Claim> chosen() {
        if (stated.isPresent()) {
            return Optional.of(new Claim("what was stated", stated.getAsDouble(), Optional.empty()));
        }
        if (isRebinned) {
            return header;
        }
        return columns.stream()
                .filter(column -> column.source().equals(OF_OPTICS)
                        || (header.isPresent()
                                && agree(column.size(), header.get().size())))
                .findFirst()
                .or(() -> columns.stream().findFirst())
                .or(() -> header);
    }

    /** Returns the pixel size in Å, if a sound one is known. */
    OptionalDouble value() {
        return chosen().filter(claim -> claim.fault().isEmpty()).stream()
                .mapToDouble(Claim::size)
                .findFirst();
    }

    /** Refuses a choice that is unsound, and returns a notice of the sources that it overrules, or that there is none. */
    Optional<String> check() {
        Optional<Claim> chosen = chosen();
        if (chosen.isEmpty()) {
            return absence;
        }
        chosen.flatMap(Claim::fault).ifPresent(fault -> {
            throw new FastmraException(fault);
        });
        double size = value().orElse(Double.NaN);
        String others = Stream.concat(columns.stream(), header.stream())
                .filter(claim -> claim.fault().isPresent() || !agree(claim.size(), size))
                .map(claim -> (agree(claim.size(), size) ? "several" : Checks.brief(claim.size()) + " Å") + " in "
                        + claim.source())
                .collect(Collectors.joining(", and "));
        return chosen.filter(claim -> !others.isEmpty())
                .map(claim -> "The pixel size is taken as " + Checks.brief(size) + " Å from " + claim.source()
                        + ", against " + others
                        + (stated.isPresent() ? "." : "; state it (--voxel-size) if that is wrong."));
    }

    /** Returns a notice if a later particle's header is at odds with the first. It fails if only headers can tell. */
    Optional<String> check(Path file, double size) {
        if (agree(size, header.map(Claim::size).orElse(0.0)) || agree(size, value().orElse(0))) {
            return Optional.empty();
        }
        String cause = file + " has a pixel size of " + Checks.brief(size) + " Å, but the first particle has "
                + header.map(first -> Checks.brief(first.size()) + " Å").orElse("none");
        if (stated.isEmpty() && columns.isEmpty() && header.isPresent()) {
            throw new FastmraException(cause + "; extract all particles at one pixel size, " + STATE_IT + ".");
        }
        return Optional.of(cause + "; all are taken to have "
                + (value().isPresent() ? Checks.brief(value().getAsDouble()) + " Å." : "the same."));
    }
}
