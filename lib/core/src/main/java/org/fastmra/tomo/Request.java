package org.fastmra.tomo;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.fastmra.data.Engine;
import org.fastmra.data.internal.SummingEngine;
import org.fastmra.data.internal.mixture.Mixing;
import org.fastmra.harmonics.internal.NamedGroups;
import org.fastmra.internal.Checks;
import org.fastmra.particles.internal.ParticleSet;
import org.fastmra.so3.internal.auto.Auto;
import org.fastmra.volume.BallBasis;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/** Some particles of any kind, and all that a user has asked of them. Each value is checked as it is set. */
record Request(
        ParticleSet set,
        OptionalInt size,
        OptionalInt bandlimit,
        OptionalInt radialCount,
        Choices choices,
        Optional<String> symmetry) {

    private static final int DEFAULT_SIZE = 32;
    private static final int MAX_DEFAULT_BANDLIMIT = 24;

    static Request of(ParticleSet set) {
        OptionalInt unset = OptionalInt.empty();
        return new Request(set, unset, unset, unset, Choices.NONE, Optional.empty());
    }

    /** Returns the particles as the public class of their kind. */
    Particles particles() {
        return set.holdsProjections() ? new Projections(this) : new Subtomograms(this);
    }

    Volume stored(int index) {
        return set.stored(Checks.inRange("The index of a particle", index, 0, set.count() - 1))
                .named("particle " + index);
    }

    Request withPixelSize(double angstroms) {
        ParticleSet stated = set.withPixelSize(Checks.positive("The pixel size", angstroms));
        return new Request(stated, size, bandlimit, radialCount, choices, symmetry);
    }

    Request withSize(int voxels) {
        Checks.inRange("The working size", voxels, ParticleSet.MIN_BOX, set.box());
        return new Request(set, OptionalInt.of(voxels), bandlimit, radialCount, choices, symmetry);
    }

    Request withBandlimit(int degree) {
        Checks.inRange("The bandlimit", degree, 1, Checks.MAX_BANDLIMIT);
        return new Request(set, size, OptionalInt.of(degree), radialCount, choices, symmetry);
    }

    Request withRadialCount(int count) {
        Checks.inRange("The number of radial functions", count, 1, Checks.MAX_RADIAL);
        return new Request(set, size, bandlimit, OptionalInt.of(count), choices, symmetry);
    }

    Request withHalves() {
        return with(choices.withHalves());
    }

    Request withMaxShift(double length) {
        if (!(length >= 0)) {
            throw new IllegalArgumentException("The largest shift is " + Checks.brief(length)
                    + "; give a length, or 0 to trust the file's shifts.");
        }
        return with(choices.withMaxShift(length));
    }

    Request withDiameter(double length) {
        return with(choices.withDiameter(Checks.positive("The diameter", length)));
    }

    Request withClasses(int count) {
        return with(choices.withClasses(Mixing.checked(count)));
    }

    Request withSymmetry(String group) {
        return new Request(
                set, size, bandlimit, radialCount, choices, Auto.of(group).symmetry());
    }

    Request from(Volume map) {
        return with(choices.withReference(new Reference(map, OptionalDouble.empty())));
    }

    Request from(Volume map, double lowpass) {
        if (!(lowpass >= 0) || Double.isInfinite(lowpass)) {
            throw new IllegalArgumentException(
                    "The low-pass is " + Checks.brief(lowpass) + "; give a resolution, or 0 for none.");
        }
        return with(choices.withReference(new Reference(map, OptionalDouble.of(lowpass))));
    }

    Request with(Choices changed) {
        return new Request(set, size, bandlimit, radialCount, changed, symmetry);
    }

    /** Returns the basis of an estimate. One that is regularised can afford higher degrees. */
    BallBasis basis(boolean isRegularised) {
        int voxels = size.orElse(Math.min(set.box(), DEFAULT_SIZE));
        int usual = isRegularised ? 3 * voxels / 4 : voxels / 2;
        return BallBasis.of(
                set.calibrated(Voxels.adopt(voxels, new float[Voxels.count(voxels, voxels, voxels)])),
                bandlimit.orElse(Math.min(usual, MAX_DEFAULT_BANDLIMIT)),
                Math.min(voxels / 2, radialCount.orElse(Checks.MAX_RADIAL)));
    }

    Reconstruction reconstruct() {
        return reconstruct(symmetry.orElse("C1"), Engine.threads());
    }

    Reconstruction reconstruct(String group, Engine engine) {
        return new Reconstructing(
                        set,
                        size.orElse(set.box()),
                        NamedGroups.inRelion(group),
                        SummingEngine.of(engine).local())
                .run(choices.wedge(), choices.halves());
    }

    /** Returns words such as " of 7 Å", or none if there is no pixel size. */
    String ofPixelSize() {
        return set.pixelSize().isPresent()
                ? " of " + Checks.brief(set.pixelSize().getAsDouble()) + " Å"
                : "";
    }
}
