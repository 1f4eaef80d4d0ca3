package org.fastmra.imaging.internal.projection;

import java.util.List;
import java.util.stream.IntStream;
import org.fastmra.data.internal.StateTable;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.Shift;

/**
 * Where an image fits a model best.
 *
 * @param kind its class, from 0
 * @param pose turns the map so that the centred image is its projection along z
 * @param shift what centres the image, in boxes
 * @param probability that of this peak among the image's few highest
 * @param presence the probability that the image holds a molecule
 * @param scale the slice's amplitude in the image
 * @param energy the slice's, as the image would show it, over the noise's variance
 * @param excess the image's own energy, less what noise alone would give
 */
public record Location(
        int kind,
        Rotation pose,
        Shift shift,
        double probability,
        double presence,
        double scale,
        double energy,
        double excess) {
    static final int WIDTH = 11;

    /** Returns the log-likelihood ratio against an empty box, at this pose, shift and scale. */
    public double gain() {
        return scale > 0 ? scale * scale * energy : 0;
    }

    public boolean isJunk() {
        return presence < 0.5;
    }

    Location as(int otherKind) {
        return new Location(otherKind, pose, shift, probability, presence, scale, energy, excess);
    }

    Location posed(Rotation otherPose, Shift otherShift) {
        return new Location(kind, otherPose, otherShift, probability, presence, scale, energy, excess);
    }

    Location withPresence(double other) {
        return new Location(kind, pose, shift, probability, other, scale, energy, excess);
    }

    Location at(Polishing.Fit fit) {
        double amplitude = fit.power() > 0 ? fit.cross() / fit.power() : 0;
        return new Location(kind, fit.pose(), fit.shift(), probability, presence, amplitude, fit.power(), excess);
    }

    double[] row() {
        return new double[] {
            kind,
            pose.alpha(),
            pose.beta(),
            pose.gamma(),
            shift.x(),
            shift.y(),
            probability,
            presence,
            scale,
            energy,
            excess
        };
    }

    static Location of(StateTable table, long index) {
        double[] row = IntStream.range(0, WIDTH)
                .mapToDouble(column -> table.get(index, column))
                .toArray();
        return new Location(
                (int) row[0],
                Rotation.ofEuler(row[1], row[2], row[3]),
                new Shift(row[4], row[5], 0),
                row[6],
                row[7],
                row[8],
                row[9],
                row[10]);
    }

    static List<Location> all(StateTable table) {
        return IntStream.range(0, (int) table.count())
                .mapToObj(index -> of(table, index))
                .toList();
    }

    static StateTable table(List<Location> locations) {
        double[] values = new double[locations.size() * WIDTH];
        for (int i = 0; i < locations.size(); i++) {
            System.arraycopy(locations.get(i).row(), 0, values, i * WIDTH, WIDTH);
        }
        return StateTable.of(WIDTH, values);
    }
}
