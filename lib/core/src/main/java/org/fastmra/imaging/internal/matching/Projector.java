package org.fastmra.imaging.internal.matching;

import java.util.List;
import org.fastmra.harmonics.Rotation;
import org.fastmra.imaging.internal.FineGrid;
import org.fastmra.imaging.internal.FineTransform;
import org.fastmra.imaging.internal.Frequencies;
import org.fastmra.imaging.internal.Samples;
import org.fastmra.linalg.internal.Matrix;
import org.fastmra.volume.Volume;
import org.fastmra.volume.internal.Voxels;

/** A map's transform at any particle's samples. Immutable. */
public final class Projector {
    private final Frequencies frequencies;
    private final FineGrid grid;

    public Projector(Frequencies frequencies, Volume map) {
        this.frequencies = frequencies;
        this.grid = new FineTransform(map.size(), map.size() / 2.0).load(Voxels.view(map));
    }

    /** Returns the transform of the turned map at each part's samples: all real parts, then all imaginary parts. */
    List<float[]> at(Samples samples, Rotation pose) {
        Matrix turn = Matrix.of(pose.matrix());
        return samples.parts().stream()
                .map(part -> slice(Matrix.of(samples.frames().get(part.frame())).times(turn)))
                .toList();
    }

    private float[] slice(Matrix axes) {
        float[] values = new float[2 * frequencies.count()];
        grid.slice(frequencies, frequencies.count(), axes.toArray(), values, 0);
        return values;
    }
}
