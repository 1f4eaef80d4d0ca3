package org.fastmra.cli.internal.estimate;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.fastmra.cli.internal.command.Numbers;
import org.fastmra.cli.internal.command.UsageException;
import org.fastmra.data.internal.mixture.Mixing;
import org.fastmra.so3.internal.auto.Auto;
import org.fastmra.tomo.Particles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what the observations hold. */
final class PickOptions {
    @Option(
            names = "--classes",
            paramLabel = "K",
            converter = Numbers.FromOne.class,
            description =
                    "Find K structures. FILE gets the largest, and class k is also FILE_class00k. Junk among particles needs no class.")
    @Nullable
    Integer classes;

    @Option(
            names = "--symmetry",
            paramLabel = "GROUP",
            description =
                    "auto (default) finds one; C1 forbids it; Cn, Dn, T, O or I imposes it. A symmetric estimate lies on"
                            + " RELION's axes. For the method auto over SO(3).")
    @Nullable
    String symmetry;

    @Option(
            names = "--max-shift",
            paramLabel = "A",
            converter = Numbers.NotNegative.class,
            description =
                    "For particles: how far a pick may be off, in Å, or in voxels if there is no pixel size; 0 trusts"
                            + " the file's shifts (default: a quarter of the box).")
    @Nullable
    Double maxShift;

    @Option(
            names = "--diameter",
            paramLabel = "A",
            converter = Numbers.Positive.class,
            description = "For particles: the molecule's diameter, in the same unit (default: measured).")
    @Nullable
    Double diameter;

    /** Refuses what is wrong whatever the input is. */
    void check(Method method) {
        UsageException.fromOptions(() -> Mixing.checked(classes().orElse(1)));
        if (method != Method.AUTO && imposesSymmetry()) {
            throw new UsageException(
                    "--symmetry is imposed only by the method auto; leave it out, or use --method auto.");
        }
    }

    boolean imposesSymmetry() {
        return !UsageException.fromOptions(() -> Auto.of(symmetry()))
                .symmetry()
                .orElse("C1")
                .equals("C1");
    }

    String symmetry() {
        return Objects.requireNonNullElse(symmetry, "auto");
    }

    OptionalInt classes() {
        return classes == null ? OptionalInt.empty() : OptionalInt.of(classes);
    }

    /** Returns the name of an option that was given and is for particles alone, if any was. */
    Optional<String> forParticles() {
        return Optional.ofNullable(maxShift != null ? "--max-shift" : diameter != null ? "--diameter" : null);
    }

    Particles apply(Particles found) {
        Particles particles = found.classes(classes().orElse(1)).symmetry(symmetry());
        particles = maxShift == null ? particles : particles.maxShift(maxShift);
        return diameter == null ? particles : particles.diameter(diameter);
    }
}
