package org.fastmra.cli.internal.estimate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fastmra.cli.internal.command.Numbers;
import org.fastmra.cli.internal.command.UsageException;
import org.fastmra.data.Estimator;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.io.Npy;
import org.fastmra.io.internal.emdb.MapName;
import org.fastmra.so2.CircleEm;
import org.fastmra.so2.CircleMarching;
import org.fastmra.so2.CircleSignal;
import org.fastmra.so2.So2;
import org.fastmra.so3.Em;
import org.fastmra.so3.Marching;
import org.fastmra.so3.So3;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that choose an estimator and set it, for either group. */
final class EstimatorOptions {
    private static final String RANDOM = "random";

    @Option(
            names = "--method",
            paramLabel = "NAME",
            converter = Method.Converter.class,
            description = {
                "auto (default): the most accurate, with nothing to set.",
                "fast-mle: the paper's method, the quickest.",
                "regression: marching with about half that error over SO(3).",
                "em: expectation-maximization.",
                "bispectrum: marching on third moments.",
                "single-pass: the fast MLE with one pass for all steps, for a high SNR."
            })
    Method method = Method.AUTO;

    @Option(
            names = "--rotations",
            paramLabel = "N",
            converter = Numbers.FromOne.class,
            description = "N random rotations, as in the paper, in place of the product grid. Over SO(2), N angles in"
                    + " place of 1,000. For fast-mle, regression, em and single-pass.")
    @Nullable
    Integer rotations;

    @Option(
            names = "--grid",
            paramLabel = "A,B,C",
            converter = Grid.Converter.class,
            description = "A fixed grid in the Euler angles alpha, beta and gamma, in place of the chosen one. For"
                    + " fast-mle, regression, em and single-pass over SO(3).")
    @Nullable
    Grid grid;

    @Option(
            names = "--sweeps",
            paramLabel = "K",
            converter = Numbers.FromZero.class,
            description = "Refinement sweeps after marching (default: 0). For fast-mle and regression.")
    @Nullable
    Integer sweeps;

    @Option(
            names = "--init",
            paramLabel = "START",
            description = "Where em starts: random (default), another method such as fast-mle, or a file with a signal"
                    + " or a map. For particles, a map is a reference, and starts auto too.")
    @Nullable
    String init;

    @Option(
            names = "--iterations",
            paramLabel = "K",
            converter = Numbers.FromOne.class,
            description = "Exactly K iterations of em, in place of its stopping rule.")
    @Nullable
    Integer iterations;

    @Option(
            names = "--halves",
            description = "Also estimate two independent halves of the data, and report their FSC and its resolution.")
    boolean halves;

    record Grid(int alphas, int betas, int gammas) {
        static final class Converter implements ITypeConverter<Grid> {
            @Override
            public Grid convert(String text) {
                if (!text.matches("\\d{1,9}([,x] ?\\d{1,9}){2}")) {
                    throw new TypeConversionException("it is " + text + "; give three counts, like 20,10,20.");
                }
                String[] counts = text.split("[,x] ?", -1);
                return new Grid(Integer.parseInt(counts[0]), Integer.parseInt(counts[1]), Integer.parseInt(counts[2]));
            }
        }
    }

    /**
     * Refuses an option that the method would ignore. This needs no input, so it comes first.
     *
     * @param mayBeParticles whether the input may be particles, for which auto takes a reference
     */
    void check(boolean mayBeParticles) {
        checkUsed("--rotations", rotations, mayBeParticles);
        checkUsed("--grid", grid, mayBeParticles);
        checkUsed("--sweeps", sweeps, mayBeParticles);
        if (!(mayBeParticles && method == Method.AUTO && startFile().isPresent())) {
            checkUsed("--init", init, mayBeParticles);
        }
        checkUsed("--iterations", iterations, mayBeParticles);
        if (rotations != null && grid != null) {
            throw new UsageException("--rotations and --grid each say which rotations to try; give only one of them.");
        }
        if (startFile()
                .filter(name -> name.text().matches("[a-zA-Z_-]+"))
                .flatMap(MapName::file)
                .filter(Files::notExists)
                .isPresent()) {
            throw new UsageException("--init is " + init + ", which is no method and no file; "
                    + (method == Method.EM ? "use random, fast-mle or a file." : "name a map."));
        }
        if (startMethod().equals(Optional.of(Method.EM))) {
            throw new UsageException("--init em would start EM from itself; use random, fast-mle or a file.");
        }
    }

    private void checkUsed(String option, @Nullable Object value, boolean mayBeParticles) {
        if (value != null && !method.uses(option)) {
            throw new UsageException(option + " is not used by the method " + method
                    + "; leave it out, or use --method " + Method.list(other -> other.uses(option)) + "."
                    + (mayBeParticles ? " Projections take no other method." : ""));
        }
    }

    boolean startsAtRandom() {
        return method == Method.EM && (init == null || init.equalsIgnoreCase(RANDOM));
    }

    private Optional<Method> startMethod() {
        return Optional.ofNullable(init).flatMap(Method::named);
    }

    /** Returns the file, accession or phantom that the fit starts from, if it does. */
    Optional<MapName> startFile() {
        return Optional.ofNullable(init)
                .filter(name -> !name.equalsIgnoreCase(RANDOM) && startMethod().isEmpty())
                .map(MapName::new);
    }

    /** Returns the files that these options read. */
    List<Path> inputs() {
        return startFile().flatMap(MapName::localFile).stream().toList();
    }

    /**
     * Returns the estimator over SO(3).
     *
     * @param seed the seed of a random start
     * @param reader reads a start, in the basis of the observations
     */
    Estimator<BallSignal> ball(long seed, Function<MapName, BallSignal> reader) {
        Optional<BallSignal> start = startFile().map(reader);
        return UsageException.fromOptions(() -> ball(method, seed, start));
    }

    /** The same without the start's file, which particles take as their reference. */
    Estimator<BallSignal> ball(long seed) {
        return UsageException.fromOptions(() -> ball(method, seed, Optional.empty()));
    }

    private Estimator<BallSignal> ball(Method chosen, long seed, Optional<BallSignal> start) {
        return switch (chosen) {
            case AUTO -> So3.auto();
            case BISPECTRUM -> So3.bispectrum();
            case FAST_MLE -> configured(So3.fastMle());
            case REGRESSION -> configured(So3.regression());
            case EM -> {
                Em em = start.map(So3.em()::from)
                        .or(() -> startMethod().map(first -> So3.em().from(ball(first, seed, start))))
                        .orElseGet(() -> So3.em().seed(seed));
                em = rotations == null ? em : em.rotations(rotations);
                em = grid == null ? em : em.grid(grid.alphas(), grid.betas(), grid.gammas());
                yield iterations == null ? em : em.iterations(iterations);
            }
            case SINGLE_PASS -> configured(So3.singlePass());
        };
    }

    private Marching configured(Marching plain) {
        Marching marching = rotations == null ? plain : plain.rotations(rotations);
        marching = grid == null ? marching : marching.grid(grid.alphas(), grid.betas(), grid.gammas());
        return sweeps == null ? marching : marching.sweeps(sweeps);
    }

    private CircleMarching configured(CircleMarching plain) {
        CircleMarching marching = rotations == null ? plain : plain.angles(rotations);
        return sweeps == null ? marching : marching.sweeps(sweeps);
    }

    /** Returns the estimator over SO(2). */
    Estimator<CircleSignal> circle(long seed) {
        if (grid != null) {
            throw new UsageException(
                    "--grid is for SO(3), and these observations are over SO(2); use --rotations N for N angles.");
        }
        Optional<CircleSignal> start =
                startFile().map(name -> Npy.circleSignal(name.file().orElseGet(() -> Path.of(name.text()))));
        return UsageException.fromOptions(() -> circle(method, seed, start));
    }

    private Estimator<CircleSignal> circle(Method chosen, long seed, Optional<CircleSignal> start) {
        return switch (chosen) {
            case AUTO -> So2.auto();
            case BISPECTRUM -> So2.bispectrum();
            case SINGLE_PASS ->
                rotations == null ? So2.singlePass() : So2.singlePass().angles(rotations);
            case FAST_MLE -> configured(So2.fastMle());
            case REGRESSION -> configured(So2.regression());
            case EM -> {
                CircleEm em = start.map(So2.em()::from)
                        .or(() -> startMethod().map(first -> So2.em().from(circle(first, seed, start))))
                        .orElseGet(() -> So2.em().seed(seed));
                em = rotations == null ? em : em.angles(rotations);
                yield iterations == null ? em : em.iterations(iterations);
            }
        };
    }
}
