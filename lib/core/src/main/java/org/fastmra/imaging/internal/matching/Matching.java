package org.fastmra.imaging.internal.matching;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.Shift;
import org.fastmra.imaging.internal.expansion.Placement;
import org.fastmra.imaging.internal.expansion.Stock;
import org.fastmra.so3.internal.model.Pose;

/** Compares particles with templates, for one thread. */
public final class Matching {
    private static final Pose ANY = new Pose(Rotation.identity(), 0);

    private final Stock stock;
    private final Gauge gauge;
    private final Lattice lattice;

    /** A class at a pose, and the shifts that it may then have. */
    public record Candidate(int kind, Projector map, Pose pose, Leeway leeway) {}

    private record Tried(Candidate candidate, List<float[]> template, Overlap overlap) {}

    public Matching(Stock stock, Gauge gauge) {
        this.stock = stock;
        this.gauge = gauge;
        this.lattice = new Lattice(stock.frequencies());
    }

    /** Finds each candidate's best shift and scale, and returns the likeliest. */
    public Match best(Placement particle, List<Candidate> candidates) {
        Samples samples = stock.get(particle.index(), particle.shift());
        List<Tried> tried =
                candidates.stream().map(candidate -> tried(samples, candidate)).toList();
        tried.forEach(
                one -> one.overlap().findPeak(lattice, one.candidate().leeway().after(particle.shift())));
        Tried best = Collections.max(
                tried, Comparator.comparingDouble(one -> one.overlap().gain()));
        return measured(samples, particle.shift(), best);
    }

    /** Centres a particle whose pose is not known on a spherical template. */
    public Match blind(int index, Projector sphere, Leeway leeway) {
        Samples samples = stock.get(index, Shift.NONE);
        Tried tried = tried(samples, new Candidate(0, sphere, ANY, leeway));
        tried.overlap().findMean(lattice, leeway);
        return measured(samples, Shift.NONE, tried);
    }

    /** Returns the shift that centres a particle's energy. */
    public Shift centroid(int index) {
        return gauge.centroid(lattice, stock.get(index, Shift.NONE));
    }

    public Roundness roundness(Placement particle) {
        return Roundness.of(stock.frequencies(), stock.get(particle.index(), particle.shift()), gauge, lattice);
    }

    /** Returns a particle's mean square at each whole distance from its centre, as the gauge sees it. */
    public double[] profile(Placement particle) {
        Samples samples = stock.get(particle.index(), particle.shift());
        List<float[]> own = samples.parts().stream().map(Samples.Part::data).toList();
        double[] profile = gauge.profile(lattice, samples, own, 0);
        double[] volumes = gauge.volumes();
        return IntStream.rangeClosed(0, profile.length / 2)
                .mapToDouble(radius -> profile[radius] / volumes[radius])
                .toArray();
    }

    private Tried tried(Samples samples, Candidate candidate) {
        List<float[]> template = candidate.map().at(samples, candidate.pose().rotation());
        return new Tried(candidate, template, new Overlap(stock.frequencies(), samples, template));
    }

    private Match measured(Samples samples, Shift start, Tried tried) {
        Overlap overlap = tried.overlap();
        samples.move(stock.frequencies(), overlap.shift());
        return new Match(
                tried.candidate().kind(),
                tried.candidate().pose(),
                tried.candidate().leeway().clamp(start.plus(overlap.shift())),
                overlap.variance(),
                overlap.scale(),
                overlap.energy(),
                gauge.residual(lattice, samples, tried.template(), overlap.scale()),
                gauge.energy(samples, tried.template()));
    }
}
