package org.fastmra.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fastmra.internal.Checks;
import org.fastmra.io.Maps;
import org.fastmra.tomo.ParticleSimulator;
import org.fastmra.volume.Phantom;
import org.fastmra.volume.Volume;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "projections",
        description =
                "A first model from 5,000 single-particle images: its score for several seeds and its time against"
                        + " NumPy, on our images and on relion_project's; and its growth, for the first map. Without --maps it"
                        + " takes three phantoms, one of them symmetric.")
final class ProjectionsBenchmark extends Benchmark {
    private static final int BOX = 48;
    private static final int GROWTH = 10;

    /** Of an image and of a pick's error, in Å: 48 and 2 pixels of 7 Å. */
    private static final double WIDTH = 336;

    private static final double SHIFT = 14;

    /** A phantom is too small for 7 Å pixels, so its box is taken to be three quarters of the image. */
    private static final double PHANTOM_WIDTH = 0.75 * WIDTH;

    /** From this SNR up, the higher score is asked for, and the baseline runs. */
    private static final double BRIGHT = 0.1;

    /** The baseline draws batches of so many different images. */
    private static final int LEAST_FOR_NUMPY = 600;

    enum Row {
        SCORES,
        RELION,
        GROWTH
    }

    @Option(names = "--rows", split = ",", description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
    private Set<Row> rows = EnumSet.allOf(Row.class);

    @Option(
            names = "--seeds",
            split = ",",
            description = "The estimator's seeds (default: 1,2,3,4,5). Growth takes the first.")
    private List<Long> seeds = new ArrayList<>(List.of(1L, 2L, 3L, 4L, 5L));

    @Option(names = "--snrs", split = ",", description = "The SNRs of the scores (default: 0.1,0.05).")
    private List<Double> snrs = new ArrayList<>(List.of(BRIGHT, 0.05));

    @Option(names = "--only", split = ",", paramLabel = "TEXT", description = "Only the maps with this in their names.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--no-numpy", description = "Leave out the baseline, which takes minutes for each map.")
    private boolean skipsNumpy;

    @Option(names = "--box", description = "Pixels an axis of the images in the row 'growth' (default: 128).")
    private int growthBox = 128;

    private record Trial(double score, double seconds) {}

    @Override
    public void run() {
        List<Volume> molecules = molecules();
        if (rows.contains(Row.SCORES)) {
            scores("Projections: scores", molecules, false);
        }
        if (rows.contains(Row.RELION)) {
            if (RelionImages.isInstalled()) {
                scores("Projections: scores on images from `relion_project`", molecules, true);
            } else {
                session().paragraph("The row `relion` was left out, since `relion_project` is not installed.");
            }
        }
        if (rows.contains(Row.GROWTH)) {
            growth(molecules.get(0));
        }
    }

    private List<Volume> molecules() {
        List<Volume> all = maps().map(path -> Molecule.files(path).stream()
                        .map(file -> Maps.read(file).named(String.valueOf(file.getFileName())))
                        .toList())
                .orElseGet(() -> List.of(
                        phantom(Phantom.create()), phantom(Phantom.create("C1", 2)), phantom(Phantom.create("C4", 1))));
        List<Volume> chosen = all.stream()
                .filter(map -> only.isEmpty() || Molecule.hasAny(map.name(), only))
                .toList();
        if (chosen.isEmpty()) {
            throw new IllegalArgumentException("No map has any of " + only + " in its name; change --only or --maps.");
        }
        return chosen;
    }

    private static Volume phantom(Volume cube) {
        double voxel = PHANTOM_WIDTH / cube.size();
        return cube.withVoxelSize(voxel, voxel, voxel);
    }

    /** Pads or crops a map to the images' width. One with no voxel size is taken as a phantom is. */
    static Volume framed(Volume map, int box) {
        Volume cube = map.hasVoxelSize() ? map.toCube() : phantom(map.toCube());
        double pixel = WIDTH / box;
        return cube.crop((int) Math.round(WIDTH / cube.voxelSize()[0]))
                .resize(box)
                .withVoxelSize(pixel, pixel, pixel)
                .named(map.name());
    }

    private void scores(String title, List<Volume> molecules, boolean isRelion) {
        int count = Math.toIntExact(count(5000));
        if (!skipsNumpy) {
            Checks.atLeast("Without --no-numpy, --count", count, LEAST_FOR_NUMPY);
        }
        session()
                .section(
                        title,
                        Table.text(count)
                                + " images of 48² pixels at 7 Å, with defoci of 1.5 to 3.5 µm, shifts of 2 pixels"
                                + " and a tenth empty. The score is the mean FSC over shells 2 to 12, after the best rotation,"
                                + " shift and hand. Times are of the whole process, and the ratio is of fastmra's median to NumPy's. "
                                + (skipsNumpy
                                        ? threads() + " threads."
                                        : python().versions() + ", " + threads() + " threads a side."));
        try (Table table = session()
                .table(
                        "map",
                        "SNR",
                        "score for each seed",
                        "good seeds",
                        "median, s",
                        "slowest, s",
                        "NumPy's score",
                        "NumPy, s",
                        "ratio")) {
            for (Volume molecule : molecules) {
                Volume map = framed(molecule, BOX);
                for (double snr : snrs) {
                    Path star = simulate(map, count, snr);
                    compare(table, map, snr, isRelion ? byRelion(star, map, snr) : star);
                }
            }
        }
    }

    private Path byRelion(Path star, Volume map, double snr) {
        return RelionImages.write(star, map, snr, star.resolveSibling("relion"));
    }

    private void compare(Table table, Volume map, double snr, Path star) {
        List<Trial> trials =
                seeds.stream().map(seed -> fastmra(star, map, seed, List.of())).toList();
        double wanted = snr >= BRIGHT ? 0.88 : 0.8;
        long good = trials.stream().filter(trial -> trial.score() >= wanted).count();
        int needed = seeds.size() - seeds.size() / 5;
        double[] seconds = trials.stream().mapToDouble(Trial::seconds).toArray();
        double median = Timing.median(seconds);
        List<Object> cells = new ArrayList<>(List.of(
                map.name(),
                Checks.brief(snr),
                trials.stream().map(trial -> text(trial.score())).collect(Collectors.joining(", ")),
                Target.mark(good + " of " + seeds.size(), needed + " at ≥ " + wanted, good >= needed),
                median,
                Arrays.stream(seconds).max().orElseThrow()));
        if (skipsNumpy || snr < BRIGHT) {
            cells.addAll(List.of("", "", ""));
        } else {
            Trial numpy = numpy(star, map);
            double ratio = median / numpy.seconds();
            cells.addAll(List.of(
                    text(numpy.score()), numpy.seconds(), Target.mark(Table.text(ratio), "≤ 1/3", 3 * ratio <= 1)));
        }
        table.row(cells.toArray());
    }

    private void growth(Volume molecule) {
        int count = Math.toIntExact(count(10_000));
        Volume map = framed(molecule, growthBox);
        session()
                .section(
                        "Projections: growth",
                        "Images of " + map.name() + ", of " + growthBox
                                + "² pixels over 336 Å, at SNR 0.02. Times are of the"
                                + " whole process, in a 1.5 GB heap, on " + threads() + " threads.");
        List<String> heap = List.of("-Xmx1500m");
        try (Table table = session().table("images", "score", "s", "ratio")) {
            Trial few = fastmra(simulate(map, count, 0.02), map, seeds.get(0), heap);
            table.row(count, text(few.score()), few.seconds(), "");
            Trial many = fastmra(simulate(map, GROWTH * count, 0.02), map, seeds.get(0), heap);
            table.row(
                    GROWTH * count,
                    text(many.score()),
                    many.seconds(),
                    Target.atMost(11).judge(many.seconds() / few.seconds()));
        }
    }

    private Path simulate(Volume map, int count, double snr) {
        return write(
                ParticleSimulator.of(map)
                        .projections()
                        .count(count)
                        .snr(snr)
                        .pickError(SHIFT / map.voxelSize()[0])
                        .empty(0.1),
                String.join("-", Child.words(map.name(), "projections", count, map.size(), snr)));
    }

    private Trial fastmra(Path star, Volume truth, long seed, List<String> flags) {
        // The launcher prepares its quick start once, which is no part of a run.
        session().once("quick start", String.class, () -> Child.run(Child.launcher(List.of(), "--help")));
        return trial(
                star.resolveSibling("model-" + seed + ".mrc"),
                truth,
                model ->
                        Child.fastmra(flags, "estimate", star, "--out", model, "--seed", seed, "--threads", threads()));
    }

    private Trial numpy(Path star, Volume truth) {
        Python python = python();
        return trial(
                star.resolveSibling("numpy.mrc"),
                truth,
                model -> Child.run(python.program(threads(), "projections_numpy.py", star, model, seeds.get(0))));
    }

    private Trial trial(Path model, Volume truth, Consumer<Path> writer) {
        double seconds = Timing.alternate(repeats(), () -> Timing.seconds(() -> writer.accept(model)))[0];
        return new Trial(ModelScore.of(Maps.read(model), truth), seconds);
    }

    private Python python() {
        return session()
                .once(
                        "Python that reads STAR",
                        Python.class,
                        () -> session().python().with("mrcfile", "starfile"));
    }

    private static String text(double score) {
        return String.format(Locale.ROOT, "%.3f", score);
    }
}
