/**
 * Scores an estimate against a reference, by alignment and by Fourier shell correlation.
 *
 * <p>The error is the relative L2 distance over degrees 1 and up, after the best rotation about the centre. No scale is
 * fitted, and a mirror image is reported, not corrected. An FSC covers shells 1 to N/2. A resolution is read at its
 * first crossing: of 0.5 against a reference, or of 0.143 between half maps.
 */
package org.fastmra.metrics;
