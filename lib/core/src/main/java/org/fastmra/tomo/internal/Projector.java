package org.fastmra.tomo.internal;

import java.util.Arrays;
import java.util.List;
import org.fastmra.volume.Volume;

/** Sums particle(x) = map(Rz(rot) Ry(tilt) Rz(psi) (x + shift)) along a beam, by the Fourier slice theorem. */
final class Projector {
    private final int box;
    private final List<MapTransform> transforms;
    private final HalfPlane plane;

    /** Twice as wide, so that a neighbour does not wrap round into the box. */
    private final HalfPlane scene;

    Projector(List<Volume> maps) {
        this.box = maps.get(0).size();
        this.transforms = maps.stream().map(MapTransform::new).toList();
        this.plane = new HalfPlane(box);
        this.scene = new HalfPlane(2 * box);
    }

    /** Returns the frequencies of a projection. */
    HalfPlane plane() {
        return plane;
    }

    /** Returns the transform of the bodies' sum along the beam, for an image whose x and y axes are the first two given. */
    float[] projection(List<Contents.Body> bodies, double[][] axes) {
        float[] sum = new float[2 * plane.count()];
        for (Contents.Body body : bodies) {
            float[] spectrum =
                    body.isNeighbour() ? cropped(projection(body, axes, scene, 2)) : projection(body, axes, plane, 1);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += spectrum[i];
            }
        }
        return sum;
    }

    private float[] cropped(float[] ofScene) {
        float[] wide = scene.image(ofScene);
        float[] image = new float[box * box];
        for (int y = 0; y < box; y++) {
            System.arraycopy(wide, (y + box - box / 2) * 2 * box + box - box / 2, image, y * box, box);
        }
        return plane.spectrum(image);
    }

    /** Projects on a plane that is so many boxes wide. */
    private float[] projection(Contents.Body body, double[][] axes, HalfPlane onto, int boxes) {
        double[] across =
                Arrays.stream(axes[0]).map(component -> component / boxes).toArray();
        double[] up = Arrays.stream(axes[1]).map(component -> component / boxes).toArray();
        double stepX = 2 * Math.PI * Turns.dot(across, body.shift()) / box;
        double stepY = 2 * Math.PI * Turns.dot(up, body.shift()) / box;
        Turns.toMap(across, body.angles());
        Turns.toMap(up, body.angles());
        float[] spectrum = transforms.get(body.map()).slice(onto, across, up);
        double cosStep = Math.cos(stepX);
        double sinStep = Math.sin(stepX);
        double cos = 1;
        double sin = 0;
        for (int i = 0; i < onto.count(); i++) {
            double nextCos = onto.x(i) == 0 ? Math.cos(stepY * onto.y(i)) : cos * cosStep - sin * sinStep;
            sin = onto.x(i) == 0 ? Math.sin(stepY * onto.y(i)) : sin * cosStep + cos * sinStep;
            cos = nextCos;
            float real = spectrum[2 * i];
            spectrum[2 * i] = (float) (real * cos - spectrum[2 * i + 1] * sin);
            spectrum[2 * i + 1] = (float) (real * sin + spectrum[2 * i + 1] * cos);
        }
        return spectrum;
    }
}
