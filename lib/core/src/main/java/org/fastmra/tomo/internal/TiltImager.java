package org.fastmra.tomo.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fastmra.internal.Checks;
import org.fastmra.volume.Volume;

/**
 * Makes a particle's tilt images as RELION 5 extracts them. With c = scale × CTF × dose weight, an image is c (c ×
 * projection + noise), masked.
 */
final class TiltImager {
    /** So many particles, spread over the tomograms, measure the signal's variance. */
    private static final int CALIBRATION = 100;

    /** An image, its filter c on the half plane, and its x and y axes in the tomogram. */
    record Frame(float[] image, float[] filter, double[][] axes) {}

    private final Microscope microscope;
    private final Specimen specimen;
    private final Draws draws;
    private final Contents contents;
    private final Projector projector;
    private final HalfPlane plane;
    private final SoftCircle mask;
    private final List<float[]> doseWeights = new ArrayList<>();
    private final float[] noiseAmplitude;

    TiltImager(Contents contents, Microscope microscope, Specimen specimen, Draws draws, Settings settings) {
        Volume map = contents.maps().get(0);
        this.contents = contents;
        this.microscope = microscope;
        this.specimen = specimen;
        this.draws = draws;
        this.projector = new Projector(contents.maps());
        this.plane = projector.plane();
        this.mask = new SoftCircle(map.size());
        // All series share one schedule of doses.
        for (Tilt tilt : specimen.tomograms().get(0).tilts()) {
            float[] weights = new float[plane.count()];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = (float) Microscope.doseWeight(tilt.dose(), plane.radius(i) / width());
            }
            doseWeights.add(weights);
        }
        this.noiseAmplitude = settings.noise(plane, signalPower() / settings.snr());
    }

    /** Returns the images of the tilts that show a particle, in the order of their rows. */
    List<Frame> frames(int index) {
        Specimen.Place place = specimen.place(index);
        SplittableRandom random = draws.noise(index);
        List<Contents.Body> bodies = contents.of(index);
        List<Frame> frames = new ArrayList<>();
        for (int row : place.frames()) {
            double[][] axes = place.tomogram().tilts().get(row).axes();
            float[] filter = filter(index, place, row);
            float[] spectrum = projector.projection(bodies, axes);
            for (int i = 0; i < spectrum.length; i++) {
                float c = filter[i / 2];
                spectrum[i] = c * (c * spectrum[i] + noiseAmplitude[i / 2] * (float) random.nextGaussian());
            }
            float[] image = plane.image(spectrum);
            mask.apply(image);
            frames.add(new Frame(image, filter, axes));
        }
        return frames;
    }

    private float[] filter(int index, Specimen.Place place, int row) {
        Tilt tilt = place.tomogram().tilts().get(row);
        double[] shift = draws.trueShift(index);
        double[] position = new double[3];
        Arrays.setAll(position, axis -> place.pick().get(axis) - shift[axis] * microscope.pixel());
        double depth = place.tomogram().hand() * Turns.dot(tilt.axes()[2], position);
        double[] ctf = new Defocus(tilt.defocusU() + depth, tilt.defocusV() + depth, tilt.azimuth())
                .ctf(plane, width(), microscope.aberration());
        double scale = tilt.scale();
        float[] filter = doseWeights.get(row).clone();
        for (int i = 0; i < filter.length; i++) {
            filter[i] *= (float) (scale * ctf[i]);
        }
        return filter;
    }

    /** Returns an image's mean Σ |c F|² over all frequencies but zero, which is its variance times box⁴. */
    private double signalPower() {
        int particles = Math.min(CALIBRATION, draws.count());
        double sum = 0;
        int images = 0;
        for (int sample = 0; sample < particles; sample++) {
            Checks.notInterrupted();
            int index = (int) ((long) sample * draws.count() / particles);
            Specimen.Place place = specimen.place(index);
            for (int row : place.frames()) {
                float[] filter = filter(index, place, row);
                float[] spectrum = projector.projection(
                        List.of(contents.standard(index)),
                        place.tomogram().tilts().get(row).axes());
                sum += plane.power(spectrum, i -> filter[i]);
                images++;
            }
        }
        return sum / images;
    }

    /** Returns the box's width in Å. */
    private double width() {
        return microscope.box() * microscope.pixel();
    }
}
