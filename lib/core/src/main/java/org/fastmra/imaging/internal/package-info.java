/**
 * The microscope: a particle is Fourier samples, each modelled as c × molecule + noise for a filter c.
 *
 * <p>A volume gives one part on a 3-D lattice, a tilt stack one for each image, and a projection one image. The filter
 * of an image is RELION's CTF, its absolute value if the phases were flipped, or 1 if there is no defocus. The packages
 * below follow the work:
 *
 * <ul>
 *   <li>{@code survey} finds the wedges and the noise spectrum from up to 512 particles.
 *   <li>{@code expansion} reads each particle once, into a {@code Stock}: shifted, binned, multiplied by c and divided
 *       by the noise's variance. A {@code Ball} expands the stock at given shifts into ordinary observations.
 *   <li>{@code matching} compares a particle with a posed map, and {@code sorting} alternates that with the steps of
 *       {@code auto}. A class is a selection of the observations, so every estimator serves it.
 *   <li>{@code projection} has a likelihood of its own, since a plane's power depends on its pose and its shift cannot
 *       be fixed first. {@code reconstruction} adds particles up at known poses.
 * </ul>
 *
 * <p>At the defaults a particle's samples take 100 kB, or 200 kB for 41 tilts. Its coefficients take up to 40 kB, and a
 * filter of its own up to 85 kB. Each of the three stays in the heap if it fits 15% of it, and otherwise in a nameless
 * scratch file in the cache folder.
 */
package org.fastmra.imaging.internal;
