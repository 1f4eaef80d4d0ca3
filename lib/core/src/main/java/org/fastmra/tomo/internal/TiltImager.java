package org.fastmra.tomo.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fastmra.internal.Checks;
import org.fastmra.volume.Volume;

/**
 * Makes a particle's tilt images as RELION 5 extracts them. With c = scale × CTF × dose weight, an image is c (c ×
 * projection + noise), masked. A projection sums particle(x) = map(Rz(rot) Ry(tilt) Rz(psi) (x + shift)) along the beam.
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
    private final List<MapTransform> transforms;
    private final HalfPlane plane;

    /** Twice as wide, so that a neighbour does not wrap round into the box. */
    private final HalfPlane scene;

    private final SoftCircle mask;
    private final List<float[]> doseWeights = new ArrayList<>();
    private final float[] noiseAmplitude;

    TiltImager(Contents contents, Microscope microscope, Specimen specimen, Draws draws, Settings settings) {
        Volume map = contents.maps().get(0);
        this.contents = contents;
        this.scene = new HalfPlane(2 * map.size());
        this.microscope = microscope;
        this.specimen = specimen;
        this.draws = draws;
        this.transforms = contents.maps().stream().map(MapTransform::new).toList();
        this.plane = new HalfPlane(map.size());
        this.mask = new SoftCircle(map.size());
        // All series share one schedule of doses.
        for (Tilt tilt : specimen.tomograms().get(0).tilts()) {
            float[] weights = new float[plane.count()];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = (float) Microscope.doseWeight(tilt.dose(), plane.radius(i) / width());
            }
            doseWeights.add(weights);
        }
        this.noiseAmplitude = noiseAmplitude(settings);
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
            float[] spectrum = projection(bodies, axes);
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

    private float[] projection(List<Contents.Body> bodies, double[][] axes) {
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
        int box = microscope.box();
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
        double stepX = 2 * Math.PI * Turns.dot(across, body.shift()) / microscope.box();
        double stepY = 2 * Math.PI * Turns.dot(up, body.shift()) / microscope.box();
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

    /** CTF = sin(π λ Δf k² − (π/2) Cs λ³ k⁴ + asin Q₀), where Δf is defocusU along the azimuth and defocusV across. */
    private float[] filter(int index, Specimen.Place place, int row) {
        Tilt tilt = place.tomogram().tilts().get(row);
        double[] shift = draws.trueShift(index);
        double[] position = new double[3];
        Arrays.setAll(position, axis -> place.pick().get(axis) - shift[axis] * microscope.pixel());
        double depth = place.tomogram().hand() * Turns.dot(tilt.axes()[2], position);
        double cos = Math.cos(Math.toRadians(tilt.azimuth())) / width();
        double sin = Math.sin(Math.toRadians(tilt.azimuth())) / width();
        double phaseU = Math.PI * Microscope.WAVELENGTH * (tilt.defocusU() + depth);
        double phaseV = Math.PI * Microscope.WAVELENGTH * (tilt.defocusV() + depth);
        double aberration = Microscope.aberrationPhase(microscope.aberration());
        double contrast = Math.asin(Microscope.AMPLITUDE_CONTRAST);
        double scale = tilt.scale();
        float[] filter = doseWeights.get(row).clone();
        for (int i = 0; i < filter.length; i++) {
            double u = plane.x(i) * cos + plane.y(i) * sin;
            double v = plane.y(i) * cos - plane.x(i) * sin;
            double square = u * u + v * v;
            double phase = phaseU * u * u + phaseV * v * v - aberration * square * square + contrast;
            filter[i] *= (float) (scale * Math.sin(phase));
        }
        return filter;
    }

    /** Returns the deviation of the real and of the imaginary part of each frequency's noise. */
    private float[] noiseAmplitude(Settings settings) {
        double power = 0;
        for (int i = 0; i < plane.count(); i++) {
            power += plane.copies(i) * Math.pow(settings.noiseAmplitude(plane.radius(i)), 2);
        }
        double variance = signalPower() / settings.snr() / power;
        float[] amplitude = new float[plane.count()];
        for (int i = 0; i < amplitude.length; i++) {
            amplitude[i] = (float) (settings.noiseAmplitude(plane.radius(i)) * Math.sqrt(variance / plane.copies(i)));
        }
        return amplitude;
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
                float[] spectrum = projection(
                        List.of(contents.standard(index)),
                        place.tomogram().tilts().get(row).axes());
                for (int i = 0; i < spectrum.length; i++) {
                    double value = filter[i / 2] * (double) spectrum[i];
                    sum += plane.radius(i / 2) == 0 ? 0 : plane.copies(i / 2) * value * value;
                }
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
