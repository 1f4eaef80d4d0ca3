/**
 * The arithmetic of the hot loops. Only {@code src/vector/java} names the Vector API, and each kernel has a scalar
 * twin.
 *
 * <p>A tile holds one observation in each lane of two vectors: 8, 16 or 32 observations at 128, 256 or 512 bits. Every
 * step is then a multiply-add by a broadcast number, with no shuffles, whatever 2l + 1 is. Nearly all steps are a
 * {@code LinearMap}, packed once into blocks that fill the registers. Its transpose is built from the same parts, which
 * gives the transform its adjoint. A pass borrows its slabs, and must keep no {@code Rows} past its end.
 *
 * <p>Five rules keep the JIT from boxing vectors, which costs a factor of ten. {@code fastmra bench kernels} shows the
 * bytes that each kernel allocates.
 *
 * <ul>
 *   <li>No vector crosses a call, sits in an array or lives through nested loops that change it.
 *   <li>Kernels are called through {@code InliningBarrier}, so that each is compiled alone.
 *   <li>A sum that a loop has carried is stored through a cast to its exact class, since the JIT may stop guessing it.
 *   <li>Java 17 cannot vectorise casts between int and float, so they are done on the bits.
 *   <li>A kernel that is compiled before the Vector API's own methods have a trusted profile stays boxed. So
 *       {@code jvm.options}, which has kernels compiled early, also sets {@code ProfileMaturityPercentage}.
 * </ul>
 *
 * <p>Those flags put off optimising all other code, so in a session small fits of {@code auto} reach full speed only at
 * about the third.
 *
 * <p>{@code Obstacle} tells Graal, OpenJ9 and the lesser VMs by their names and flags; it has not been run on them.
 * Without the module {@code jdk.management} it notices only the VM's name, {@code -Xint} and level 1.
 */
package org.fastmra.internal.simd;
