package org.fastmra.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObstacleTest {
    private static final String SERVER = "OpenJDK 64-Bit Server VM";
    private static final String NO_MANAGEMENT = "--limit-modules=java.base,jdk.incubator.vector";

    @ParameterizedTest
    @CsvSource({
        "-Xint, -Xint",
        "-XX:TieredStopAtLevel=3, -XX:TieredStopAtLevel=3",
        "-XX:-UseFMA, -XX:-UseFMA",
        "-XX:MaxVectorSize=8, -XX:MaxVectorSize",
        "-XX:+UnlockExperimentalVMOptions -XX:-EnableVectorSupport, -XX:-EnableVectorSupport",
        "'-XX:TieredStopAtLevel=1 " + NO_MANAGEMENT + "', -XX:TieredStopAtLevel=1"
    })
    void aJvmThatCannotCompileVectorsGetsTheScalarKernelsAndOneWarning(String flags, String blamed) throws Exception {
        assertThat(output(flags))
                .containsOnlyOnce("without SIMD")
                .containsPattern("because .*; start it without .*" + blamed)
                .contains("vectorised: false");
    }

    /** The level counts only where compilation is tiered. */
    @ParameterizedTest
    @ValueSource(strings = {NO_MANAGEMENT, "-XX:-TieredCompilation -XX:TieredStopAtLevel=1"})
    void otherJvmsKeepTheVectorKernels(String flags) throws Exception {
        assertThat(output(flags)).doesNotContain("without SIMD").contains("vectorised: true");
    }

    @Test
    void knowsOtherCompilersByNameAndRelease() {
        Map<String, String> graal = Map.of("UseJVMCICompiler", "true");
        assertThat(remedy("Eclipse OpenJ9 VM", 17, Map.of())).get().asString().contains("HotSpot server VM");
        assertThat(remedy("OpenJDK Client VM", 17, Map.of())).get().asString().contains("HotSpot server VM");
        assertThat(remedy(SERVER, 17, graal)).contains("start Java with -XX:-UseJVMCICompiler");
        assertThat(remedy(SERVER, 25, graal)).isEmpty();
    }

    private static Optional<String> remedy(String vmName, int release, Map<String, String> flags) {
        return Obstacle.in(vmName, "mixed mode", release, name -> flags.getOrDefault(name, ""))
                .map(Obstacle::remedy);
    }

    private static String output(String flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("--add-modules=jdk.incubator.vector");
        command.addAll(List.of(flags.split(" ")));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Child.class.getName()));
        Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(child.waitFor()).as(output).isZero();
        return output;
    }

    static final class Child {
        public static void main(String[] arguments) {
            Kernels chosen = Simd.choose(Kernels.class, "VectorKernels", ScalarKernels::new);
            System.out.println("vectorised: " + !(chosen instanceof ScalarKernels));
        }
    }
}
