package org.fastmra.internal.simd;

import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Why a JVM must not run the vector kernels. Where its compiler cannot turn them into instructions, each vector is an
 * object on the heap, and the scalar twins are many times faster.
 */
record Obstacle(String cause, String remedy) {
    private static final String USE_HOTSPOT = "use a 64-bit OpenJDK with the HotSpot server VM, such as Temurin";

    /** The first release whose Graal compiles the Vector API by default. */
    private static final int GRAAL_WITH_VECTORS = 25;

    /** A tile is two vectors, and the kernels are written for four floats in each, or more. */
    private static final int LEAST_VECTOR_BYTES = 16;

    static Optional<Obstacle> inThisJvm() {
        if (!VectorModule.load()) {
            return found("Java was started without the Vector API", "start it with --add-modules jdk.incubator.vector");
        }
        return in(
                System.getProperty("java.vm.name", ""),
                System.getProperty("java.vm.info", ""),
                Runtime.version().feature(),
                Obstacle::flag);
    }

    /** Returns a HotSpot flag's value, or "" if it is unknown. */
    static String flag(String name) {
        return ModuleLayer.boot().findModule("jdk.management").isPresent() ? HotSpotFlags.value(name) : "";
    }

    /** What {@code flags} leaves unknown is no obstacle. */
    static Optional<Obstacle> in(String vmName, String vmInfo, int release, UnaryOperator<String> flags) {
        if (vmName.matches(".*(OpenJ9|J9|Client|Minimal|Zero) VM.*")) {
            return found("the " + vmName + " does not compile vector code", USE_HOTSPOT);
        }
        if (vmInfo.contains("interpreted mode") || flags.apply("UseCompiler").equals("false")) {
            return found(
                    "Java's compilers are turned off",
                    "start it without -Xint, -XX:-UseCompiler or -XX:TieredStopAtLevel=0");
        }
        String level = flags.apply("TieredStopAtLevel");
        if (level.matches("[123]") && flags.apply("TieredCompilation").equals("true")) {
            return found("Java's optimising compiler is turned off", "start it without -XX:TieredStopAtLevel=" + level);
        }
        if (vmInfo.contains("emulated-client")) {
            return found(
                    "Java's optimising compiler is turned off",
                    "start it without -XX:TieredStopAtLevel=1, -XX:CompilationMode=quick-only or"
                            + " -XX:+NeverActAsServerClassMachine");
        }
        if (release < GRAAL_WITH_VECTORS && flags.apply("UseJVMCICompiler").equals("true")) {
            return found(
                    "the Graal compiler of Java " + release + " does not compile all vector code",
                    "start Java with -XX:-UseJVMCICompiler");
        }
        if (flags.apply("EnableVectorSupport").equals("false")) {
            return found("Java's vector support is turned off", "start it without -XX:-EnableVectorSupport");
        }
        // Without the instruction, Java gets each lane's exactly rounded result from BigDecimal.
        if (flags.apply("UseFMA").equals("false")) {
            return found(
                    "Java has no fused multiply-add instruction here",
                    "start it without -XX:UseAVX=0 or -XX:-UseFMA, on a processor or virtual machine that has FMA");
        }
        String bytes = flags.apply("MaxVectorSize");
        if (!bytes.isEmpty() && Long.parseLong(bytes) < LEAST_VECTOR_BYTES) {
            return found(
                    "Java's vectors have only " + bytes + " bytes",
                    "start it without -XX:MaxVectorSize, on a processor with vectors of 128 bits or more");
        }
        return Optional.empty();
    }

    String warning() {
        return "fastmra is running without SIMD, which is several times slower, because " + cause + "; " + remedy + ".";
    }

    private static Optional<Obstacle> found(String cause, String remedy) {
        return Optional.of(new Obstacle(cause, remedy));
    }
}
