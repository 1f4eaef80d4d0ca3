package org.fastmra.imaging.internal.sorting;

import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.Estimate;
import org.fastmra.data.internal.Run;
import org.fastmra.harmonics.BallSignal;
import org.fastmra.harmonics.internal.Bands;
import org.fastmra.harmonics.internal.PointGroup;
import org.fastmra.imaging.internal.expansion.Ball;
import org.fastmra.imaging.internal.expansion.Expansion;
import org.fastmra.so3.internal.model.FilteredModel;
import org.fastmra.volume.Volume;

/** One class's final fit, with its members and the junk that is nearest to it. It holds their expansion until it is closed. */
public final class Structure implements AutoCloseable {
    /** Enough members to show how they were seen. */
    private static final int SAMPLE = 256;

    private final Sorting sorting;
    private final PointGroup symmetry;
    private final Estimate<BallSignal> fit;
    private final Expansion expansion;
    private final FilteredModel members;
    private final Rounds rounds;

    Structure(
            Sorting sorting,
            PointGroup symmetry,
            Estimate<BallSignal> fit,
            Expansion expansion,
            FilteredModel members,
            Rounds rounds) {
        this.sorting = sorting;
        this.symmetry = symmetry;
        this.fit = fit;
        this.expansion = expansion;
        this.members = members;
        this.rounds = rounds;
    }

    public Ball ball() {
        return sorting.ball();
    }

    /** Returns the signal, in the basis of the ball and of the {@link #model}. */
    public Bands signal() {
        return sorting.classes().get(0);
    }

    public Volume map() {
        return ball().map(signal());
    }

    /** Returns the symmetry that was imposed, about the signal's own axes. */
    public PointGroup symmetry() {
        return symmetry;
    }

    /** Returns the record of the last fit. */
    public Estimate<BallSignal> fit() {
        return fit;
    }

    /** Returns the members as observations. */
    public FilteredModel model() {
        return members;
    }

    public List<Pick> members() {
        return sorting.members(0);
    }

    /** Returns what takes the signal to the units of the members' files. */
    public double unit() {
        return members().stream()
                .mapToDouble(pick -> ball().stock().unit(pick.index()))
                .average()
                .orElseThrow();
    }

    /** Returns the members and the junk, each matched to the final signal. */
    public List<Pick> picks() {
        return rounds.shrunk(rounds.matched(sorting, expansion.model().withViews(members.views())))
                .picks();
    }

    /** Returns the share of the members among some picks whose shift has reached its limit. */
    public double shareAtLimit(List<Pick> picks) {
        List<Pick> molecules = Pick.members(picks, 0);
        PickError error = rounds.error(molecules);
        return molecules.stream()
                .mapToDouble(pick ->
                        rounds.limits().isReachedBy(error.error(pick.match()).length()) ? 1 : 0)
                .average()
                .orElse(0);
    }

    public Sight sight(Run run) {
        List<Integer> places =
                Pick.spread(IntStream.range(0, members().size()).boxed().toList(), SAMPLE);
        return Sight.of(members.select(places.stream().mapToInt(place -> place).toArray()), signal(), symmetry, run);
    }

    @Override
    public void close() {
        expansion.close();
    }
}
