package org.fastmra.internal.simd;

import java.util.Optional;
import java.util.function.Supplier;
import org.fastmra.Feedback;

/** Chooses, once, between the Vector API and the scalar twins. */
public final class Simd {
    private static final boolean VECTORISED = detect();

    public static final Kernels KERNELS =
            new InliningBarrier(choose(Kernels.class, "VectorKernels", ScalarKernels::new));

    /** The observations in a tile: two vectors, which gives a product enough independent sums. At most 32. */
    public static final int TILE = KERNELS.tile();

    private Simd() {}

    public static boolean isVectorised() {
        return VECTORISED;
    }

    /** Returns the named vector class of this package where it can run, and otherwise its scalar twin. */
    static <T> T choose(Class<T> seam, String vectorClass, Supplier<T> scalar) {
        return VECTORISED ? load(seam, vectorClass) : scalar.get();
    }

    /** Loads by name, so that nothing links against the incubator module unless it is there. */
    static <T> T load(Class<T> seam, String vectorClass) {
        try {
            return Class.forName(Simd.class.getPackageName() + "." + vectorClass)
                    .asSubclass(seam)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This build of fastmra lacks " + vectorClass + ".", e);
        }
    }

    private static boolean detect() {
        Optional<Obstacle> obstacle = Obstacle.inThisJvm();
        obstacle.ifPresent(found -> Feedback.current().warn(found.warning()));
        return obstacle.isEmpty();
    }
}
