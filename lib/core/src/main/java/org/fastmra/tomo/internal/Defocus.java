package org.fastmra.tomo.internal;

/** An image's defocus in Å: {@code along} the azimuth, which is in degrees from x towards y, and {@code across} it. */
record Defocus(double along, double across, double azimuth) {
    /**
     * Returns CTF = sin(π λ Δf k² − (π/2) Cs λ³ k⁴ + asin Q₀) at the plane's frequencies.
     *
     * @param width the box's, in Å
     * @param millimetres the spherical aberration
     */
    double[] ctf(HalfPlane plane, double width, double millimetres) {
        double cos = Math.cos(Math.toRadians(azimuth)) / width;
        double sin = Math.sin(Math.toRadians(azimuth)) / width;
        double phaseU = Math.PI * Microscope.WAVELENGTH * along;
        double phaseV = Math.PI * Microscope.WAVELENGTH * across;
        double aberration = Microscope.aberrationPhase(millimetres);
        double contrast = Math.asin(Microscope.AMPLITUDE_CONTRAST);
        double[] ctf = new double[plane.count()];
        for (int i = 0; i < ctf.length; i++) {
            double u = plane.x(i) * cos + plane.y(i) * sin;
            double v = plane.y(i) * cos - plane.x(i) * sin;
            double square = u * u + v * v;
            ctf[i] = Math.sin(phaseU * u * u + phaseV * v * v - aberration * square * square + contrast);
        }
        return ctf;
    }
}
