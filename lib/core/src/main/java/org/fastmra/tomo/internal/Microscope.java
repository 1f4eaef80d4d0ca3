package org.fastmra.tomo.internal;

/**
 * Imaging conditions that suit a box of so many pixels of so many Å. A map may have any voxel size, and at 1 Å the
 * usual defocus would spread the signal far outside a small box, and the usual dose would blank most tilts.
 */
record Microscope(int box, double pixel) {
    static final double KILOVOLTS = 300;
    static final double AMPLITUDE_CONTRAST = 0.1;

    /** In mm. */
    static final double USUAL_ABERRATION = 2.7;

    /** In Å, at 300 kV. */
    static final double WAVELENGTH = 0.0196876;

    private static final double USUAL_DOSE = 120;
    private static final double ANGSTROMS_PER_MM = 1e7;

    /** Returns the defocus in Å that moves the finest detail by λ Δf k = an eighth of the box. */
    double defocus() {
        return box * pixel * pixel / (4 * WAVELENGTH);
    }

    /** Returns Cs in mm: the usual one, or else what gives a radian at Nyquist, rounded as the STAR file has it. */
    double aberration() {
        double radian = 1 / (aberrationPhase(1) * Math.pow(0.5 / pixel, 4));
        return Math.min(USUAL_ABERRATION, Math.rint(radian * 1e6) / 1e6);
    }

    /** Returns (π/2) Cs λ³, the factor of k⁴ in the CTF's phase. */
    static double aberrationPhase(double millimetres) {
        return Math.PI / 2 * millimetres * ANGSTROMS_PER_MM * Math.pow(WAVELENGTH, 3);
    }

    /** Returns a series' dose in e/Å²: the usual one, or else what leaves 1/e of the amplitude at half of Nyquist. */
    double totalDose() {
        return Math.min(USUAL_DOSE, 2 * criticalDose(0.25 / pixel));
    }

    /** Returns the share of an amplitude at k cycles an Å that is left after a dose. */
    static double doseWeight(double dose, double k) {
        return Math.exp(-dose / (2 * criticalDose(k)));
    }

    /** Grant and Grigorieff's fit, as RELION uses it. */
    private static double criticalDose(double k) {
        return 0.245 * Math.pow(k, -1.665) + 2.81;
    }
}
