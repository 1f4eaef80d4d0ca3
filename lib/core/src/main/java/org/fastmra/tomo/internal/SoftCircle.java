package org.fastmra.tomo.internal;

/** RELION's mask on an extracted tilt image: a circle that touches the box, with a cosine edge 5 pixels wide inside. */
final class SoftCircle {
    private static final double EDGE = 5;

    private final float[] weights;
    private final boolean[] isOutside;

    SoftCircle(int box) {
        this.weights = new float[box * box];
        this.isOutside = new boolean[weights.length];
        int centre = box / 2;
        for (int i = 0; i < weights.length; i++) {
            int row = i / box;
            double inside = centre - Math.hypot(i % box - centre, row - centre);
            isOutside[i] = inside < 0;
            weights[i] = (float) (1 - Math.cos(Math.PI * Math.max(0, Math.min(1, inside / EDGE)))) / 2;
        }
    }

    /** Subtracts the mean outside the circle, and then masks, in place. */
    void apply(float[] image) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < image.length; i++) {
            if (isOutside[i]) {
                sum += image[i];
                count++;
            }
        }
        float background = (float) (sum / count);
        for (int i = 0; i < image.length; i++) {
            image[i] = weights[i] * (image[i] - background);
        }
    }
}
