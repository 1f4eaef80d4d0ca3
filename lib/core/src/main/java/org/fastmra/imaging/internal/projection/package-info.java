/**
 * A first model from single-particle images; {@code FirstModel} lists the steps. The map is made of voxels, within a
 * ball.
 *
 * <p>The search runs four starts on batches of 192 images, while the frequency limit rises from 5 to 10 cycles per box
 * in 60 steps. The two likeliest go on to 14 cycles in 30 more. A fifth of the images, and at most 768, are held out.
 * The map has a shape if it beats its spherical average on those by 20 nats, and by 0.3 per image.
 *
 * <p>The E-step sums over 96 or 160 views, 40 or 48 turns in the plane, and each image's ten likeliest shifts. In the
 * disc's Slepian functions a turn is a Fourier series, which takes about a tenth of the multiplications of a product
 * for each turn. A slice's power is weighed by the CTF's mean over each ring. In the search, clean images are tempered
 * to 30 nats, so that poses stay in doubt. The sign of the density comes from the mean image.
 *
 * <p>The second moment is not used for a start. In a trial with 2,500 rotations and 13 shifts, the Gram matrices of
 * degrees 4 to 10 had a relative error of 0.4 to 1.2 under shifts of 2 pixels, against 0.05 to 0.16 without.
 */
package org.fastmra.imaging.internal.projection;
