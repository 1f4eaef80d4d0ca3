package org.fastmra.tomo;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fastmra.internal.Checks;
import org.fastmra.metrics.Fsc;
import org.fastmra.volume.Volume;

/** One class of an {@link Average}. Immutable. */
public final class ClassAverage {
    private final Volume map;
    private final double share;
    private final String symmetry;
    private final double diameter;
    private final Optional<HalfMaps> halves;

    ClassAverage(Volume map, double share, String symmetry, double diameter, Optional<HalfMaps> halves) {
        this.map = map;
        this.share = share;
        this.symmetry = symmetry;
        this.diameter = diameter;
        this.halves = halves;
    }

    /** Returns its map, as {@link Average#map()} gives the first class's. */
    public Volume map() {
        return map;
    }

    /** Returns its share of all usable particles, junk included. */
    public double share() {
        return share;
    }

    /** Returns the symbol of the symmetry that it was given, such as "D2", or "C1". */
    public String symmetry() {
        return symmetry;
    }

    /** Returns the diameter of the ball outside which its map is zero, in Å, or in its voxels if they have no size. */
    public double diameter() {
        return diameter;
    }

    /** Returns whether it has half maps, which {@link Particles#withHalves()} asks for. */
    public boolean hasHalves() {
        return halves.isPresent();
    }

    /** Returns its two unfiltered half maps, which lie as its map does. */
    public List<Volume> halfMaps() {
        return halves().maps();
    }

    /** Returns the FSC of the {@link #halfMaps()}; if nothing was found, {@linkplain Fsc#lessChance less that of chance}. */
    public Fsc fsc() {
        return halves().fsc();
    }

    /** Returns the resolution at a half-map FSC of 0.143, or nothing if the halves agree no better than chance. */
    public OptionalDouble resolution() {
        return halves().resolution();
    }

    /**
     * Returns whether its half sets found different structures, as searches on projections can. There is then no {@link
     * #resolution()}.
     */
    public boolean halvesDisagree() {
        return halves().disagree();
    }

    HalfMaps halves() {
        return halves.orElseThrow(() -> HalfMaps.missing("average()"));
    }

    @Override
    public String toString() {
        return Checks.percent(share) + " of the particles, " + symmetry
                + halves.map(maps -> ", " + maps).orElse("");
    }
}
