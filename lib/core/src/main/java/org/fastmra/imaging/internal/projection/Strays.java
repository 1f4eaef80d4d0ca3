package org.fastmra.imaging.internal.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.internal.Run;
import org.fastmra.data.internal.Source;
import org.fastmra.data.internal.StatePass;
import org.fastmra.imaging.internal.matching.Match;
import org.fastmra.imaging.internal.sorting.Junk;
import org.fastmra.so3.internal.model.Pose;

/** Junk that is not an empty box, such as ice, gold or the edge of the carbon. The mixture has no place for it. */
final class Strays {
    /** The share of the images that are taken to be no stronger than molecules. */
    private static final double USUAL = 0.6;

    /** No view and no defocus gives a molecule so many times that energy. */
    private static final double STRONGEST = 2;

    private static final double DEVIATIONS = 4;

    private Strays() {}

    /** Gives each image its {@link Image#excess()}. */
    private record EnergyPass(int stored) implements StatePass {
        @Override
        public int length() {
            return 0;
        }

        @Override
        public int width() {
            return 1;
        }

        @Override
        public Worker newWorker(Source.Reader reader) {
            return (first, count, sums, rows) -> {
                List<Image> images = Image.read(reader, first, count, stored, stored);
                IntStream.range(0, count).forEach(i -> rows[i] = images.get(i).excess());
            };
        }
    }

    /** Leaves out the images that are far stronger than most. With no map yet, they would steer the search. */
    static Images without(Images images, Run run) {
        double[] energies = run.states("weighing", images.source(), new EnergyPass(images.stored()))
                .column(0);
        double usual = Arrays.stream(energies).sorted().toArray()[(int) (USUAL * energies.length)];
        // Noise gives each frequency's energy a variance of 1.
        double bar = STRONGEST * Math.max(0, usual) + DEVIATIONS * Math.sqrt(images.stored());
        return new Images(
                images.stock(),
                IntStream.range(0, energies.length)
                        .filter(i -> energies[i] <= bar)
                        .mapToObj(images.members()::get)
                        .toList());
    }

    /** Gives no presence to images that hold far more or less of their slice than is usual, or much besides. */
    static List<Location> judged(List<Location> locations) {
        List<Location> judged = new ArrayList<>(locations);
        for (int kind : locations.stream().mapToInt(Location::kind).distinct().toArray()) {
            int[] members = IntStream.range(0, locations.size())
                    .filter(i -> locations.get(i).kind() == kind)
                    .toArray();
            Junk junk = Junk.among(Arrays.stream(members)
                    .mapToObj(i -> match(locations.get(i)))
                    .toList());
            for (int i : members) {
                if (junk.isOdd(match(locations.get(i)))) {
                    judged.set(i, locations.get(i).withPresence(0));
                }
            }
        }
        return judged;
    }

    /** A match counts real degrees of freedom, of which each frequency has two. */
    private static Match match(Location at) {
        return new Match(
                at.kind(),
                new Pose(at.pose(), at.probability()),
                at.shift(),
                0,
                Math.max(at.scale(), Float.MIN_NORMAL),
                2 * at.energy(),
                at.excess() - at.gain(),
                at.energy());
    }
}
