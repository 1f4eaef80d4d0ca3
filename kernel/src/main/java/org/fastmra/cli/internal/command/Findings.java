package org.fastmra.cli.internal.command;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.fastmra.data.Estimate;
import org.fastmra.internal.Checks;
import org.fastmra.metrics.Fsc;
import org.fastmra.so3.HalfSets;
import org.fastmra.volume.BallBasis;

/** The parts of a report that several commands share. */
public final class Findings {
    public static final String NOTHING_FOUND = "nothing was found: the halves agree no better than chance";

    public static final String MIRRORED = ", and the mirror image would fit better";

    private static final double THRESHOLD = 0.5;

    private Findings() {}

    public static void estimate(Report report, Estimate<?> estimate, boolean sigmaKnown) {
        report.put("method", estimate.method())
                .put("engine", estimate.engine())
                .put("count", estimate.count())
                .put("sigma", estimate.sigma())
                .put("symmetry", estimate.symmetry())
                .put("seconds", estimate.seconds())
                .line(
                        "method",
                        estimate.label()
                                + estimate.stopReason()
                                        .map(why -> " (" + why + ")")
                                        .orElse(""))
                .line("sigma", Checks.brief(estimate.sigma()) + (sigmaKnown ? "" : ", measured from the data"))
                .line("time", String.format(Locale.ROOT, "%.2f s on %s", estimate.seconds(), estimate.engine()));
        if (!estimate.symmetry().equals("C1")) {
            report.line("symmetry", estimate.symmetry());
        }
        estimate.logLikelihood()
                .ifPresent(value -> report.put("logLikelihood", value)
                        .line("log-likelihood", String.format(Locale.ROOT, "%.4f per observation", value)));
        if (!estimate.trace().isEmpty()) {
            report.put("iterations", estimate.trace().size()).put("trace", estimate.trace());
        }
        estimate.stopReason().ifPresent(why -> report.put("stopReason", why));
    }

    /** Reports an estimate's distance from a reference. */
    public static void score(Report report, double error, boolean mirrored, Fsc fsc) {
        boolean limited = fsc.isLimitedByNyquist(THRESHOLD);
        report.put("error", error)
                .put("fsc", fsc.values())
                .put("resolution", fsc.resolution(THRESHOLD))
                .put("unit", unit(fsc))
                .put("limitedByNyquist", limited)
                .put("mirrored", mirrored)
                .line("error", Checks.brief(error) + (mirrored ? MIRRORED : ""))
                .line("FSC", curve(fsc.values()))
                .line(
                        "resolution",
                        length(fsc.resolution(THRESHOLD), fsc) + (limited ? ", limited by Nyquist" : " at FSC 0.5"));
    }

    public static void halves(Report report, HalfSets halves, BallBasis basis) {
        halves(report, halves.fsc(basis), halves.resolution(basis));
    }

    /** Reports the agreement of two halves, whose resolution is empty if nothing was found. */
    public static void halves(Report report, Fsc fsc, OptionalDouble resolution) {
        String limit = fsc.isLimitedByNyquist(0.143) ? ", limited by Nyquist" : " at FSC 0.143";
        report.put("halfFsc", fsc.values())
                .put("halfResolution", resolution)
                .put("unit", unit(fsc))
                .line("half FSC", (fsc.isLessChance() ? "less that of chance: " : "") + curve(fsc.values()))
                .line(
                        "half resolution",
                        resolution.isPresent() ? length(resolution.getAsDouble(), fsc) + limit : NOTHING_FOUND);
    }

    public static String curve(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> String.format(Locale.ROOT, "%.2f", value))
                .collect(Collectors.joining(" "));
    }

    private static String length(double value, Fsc fsc) {
        return String.format(Locale.ROOT, "%.1f %s", value, unit(fsc));
    }

    private static String unit(Fsc fsc) {
        return fsc.hasVoxelSize() ? "Å" : "voxels";
    }

    public static String shape(int bandlimit, int radial) {
        return "L = " + bandlimit + ", R = " + radial;
    }
}
