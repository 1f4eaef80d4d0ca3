/**
 * Finds the missing wedge and the noise spectrum from a sample of the particles. Boxes with twice the usual share of
 * coarse power, as gold has, take no part.
 *
 * <p>A wedge may lie about any axis in the xy plane, and be empty or full of noise. A cone about the beam, which
 * preferred views leave, is no wedge. The wedge of a pre-oriented volume is turned by its {@code rlnTomoSubtomogram}
 * angles, unless the spectra show that it never was. Under a mask, the variance of a subtomogram's noise is right to
 * within about a third.
 *
 * <p>For projections, each optics group of 48 images or more is measured apart. In {@code BackgroundTest}, the true
 * variance over the measured one is:
 *
 * <ul>
 *   <li>0.93 to 1.07 in every shell, for pure white noise;
 *   <li>0.85 to 1.1 from two cycles per box, for white or coloured noise at SNR 0 to 10;
 *   <li>0.85 to 1.6 below that, where the corners are too small to tell the longest waves apart;
 *   <li>0.5 to 1.5 under a circular mask.
 * </ul>
 */
package org.fastmra.imaging.internal.survey;
