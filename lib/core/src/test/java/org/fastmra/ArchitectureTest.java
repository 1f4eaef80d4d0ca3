package org.fastmra;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String ROOT = "org.fastmra";
    private static final String SIMD = ROOT + ".internal.simd";

    /** A package may use those of earlier layers, but not its neighbour in the same one. */
    private static final List<Set<String>> LAYERS = List.of(
            Set.of("root"),
            Set.of("simd"),
            Set.of("harmonics"),
            Set.of("volume"),
            Set.of("metrics"),
            Set.of("data"),
            Set.of("so2", "so3"),
            Set.of("io"),
            Set.of("particles"),
            Set.of("imaging"),
            Set.of("tomo"));

    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(ROOT);

    @Test
    void everyPackageHasALayer() {
        assertThat(LIBRARY)
                .isNotEmpty()
                .allSatisfy(type -> assertThat(layer(type))
                        .as("the layer of %s", type.getPackageName())
                        .isNotNegative());
    }

    @Test
    void packagesUseOnlyThoseBeforeThem() {
        List<Dependency> crossings = LIBRARY.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
                .filter(use -> !part(use.getTargetClass()).equals(part(use.getOriginClass())))
                .toList();
        assertThat(crossings)
                .isNotEmpty()
                .filteredOn(use -> layer(use.getTargetClass()) >= layer(use.getOriginClass()))
                .extracting(Dependency::getDescription)
                .isEmpty();
    }

    @Test
    void onlyTheSimdPackageNamesTheVectorApi() {
        noClasses()
                .that()
                .resideOutsideOfPackage(SIMD)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector..")
                .check(LIBRARY);
    }

    /** Such a link would fail on a JVM that was started without the module. */
    @Test
    void nothingScalarLinksAgainstAVectorClass() {
        List<JavaClass> vectorClasses =
                LIBRARY.stream().filter(ArchitectureTest::namesVectorApi).toList();
        assertThat(vectorClasses)
                .isNotEmpty()
                .flatMap(JavaClass::getDirectDependenciesToSelf)
                .filteredOn(use -> !use.getOriginClass().getName().startsWith(SIMD + ".Vector")
                        && !namesVectorApi(use.getOriginClass()))
                .extracting(Dependency::getDescription)
                .isEmpty();
    }

    private static boolean namesVectorApi(JavaClass type) {
        return type.getDirectDependenciesFromSelf().stream()
                .anyMatch(use -> use.getTargetClass().getPackageName().equals("jdk.incubator.vector"));
    }

    private static String part(JavaClass type) {
        String name = type.getPackageName();
        if (name.startsWith(SIMD)) {
            return "simd";
        }
        return name.equals(ROOT) || name.startsWith(ROOT + ".internal") ? "root" : name.split("\\.", -1)[2];
    }

    private static int layer(JavaClass type) {
        for (int i = 0; i < LAYERS.size(); i++) {
            if (LAYERS.get(i).contains(part(type))) {
                return i;
            }
        }
        return -1;
    }
}
