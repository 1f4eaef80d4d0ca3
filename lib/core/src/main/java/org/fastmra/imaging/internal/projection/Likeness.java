package org.fastmra.imaging.internal.projection;

import org.fastmra.imaging.internal.FineTransform;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Hartley;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.imaging.internal.expansion.Stock;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/**
 * An image and the projection that it matched, to look at. Both are centred, phase-flipped and whitened, and the noise has
 * a deviation of about 1.
 */
public record Likeness(Volume image, Volume projection) {
    public static Likeness of(Stock stock, int index, Location at, Volume map) {
        Frequencies frequencies = stock.frequencies();
        int count = frequencies.count();
        Samples.Part part =
                stock.get(index, at.shift().times(frequencies.size())).parts().get(0);
        float[] slice = new float[2 * count];
        new FineTransform(map.size(), map.size() / 2.0)
                .load(Voxels.view(map))
                .slice(frequencies, count, at.pose().matrix(), slice, 0);
        for (int i = 0; i < slice.length; i++) {
            float filter = (float) Math.sqrt(part.weights()[i % count]);
            part.data()[i] = filter > 0 ? part.data()[i] / filter : 0;
            slice[i] *= filter;
        }
        Hartley transform = new Hartley(frequencies.size(), 2);
        return new Likeness(pixels(transform, frequencies, part.data()), pixels(transform, frequencies, slice));
    }

    private static Volume pixels(Hartley transform, Frequencies frequencies, float[] spectrum) {
        int size = frequencies.size();
        return Voxels.adopt(size, size, 1, transform.centred(frequencies, spectrum, 0));
    }
}
