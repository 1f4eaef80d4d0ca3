/**
 * The default estimator. {@code Auto} states its principles, and {@code Tuning} has their numbers.
 *
 * <p>The peaks of the self-rotation function suggest point groups. One that wins on a quarter of the data must win
 * again on four fifths, and a tie goes to the larger group. None is imposed unless it explains the data e²⁰ times
 * better than a sphere does. A symmetric molecule spends about two thirds of its time on those tests and on the free
 * fits that they need.
 *
 * <p>No band may hold over twice the energy that the second moment allows it. In the search, a candidate that needs
 * cutting back ranks last, and if all do, the search begins again from random bands. A stage that pushes on for four
 * steps ends at the last estimate within bounds, with a warning if that is the result. Only particles with a missing
 * wedge come to this.
 */
package org.fastmra.so3.internal.auto;
