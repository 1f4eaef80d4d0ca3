package org.fastmra;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Set;
import org.fastmra.data.internal.Source;
import org.fastmra.so2.So2;
import org.fastmra.so3.So3;
import org.fastmra.so3.internal.model.ObservationModel;
import org.fastmra.son.SoN;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final String ROOT = "org.fastmra";
    private static final String SIMD = ROOT + ".internal.simd";

    /** A package may use those of earlier layers, but not its neighbour in the same one. */
    private static final List<Set<String>> LAYERS = List.of(
            Set.of("root"),
            Set.of("simd"),
            Set.of("linalg"),
            Set.of("harmonics"),
            Set.of("volume"),
            Set.of("metrics"),
            Set.of("data"),
            Set.of("so2", "so3"),
            Set.of("io"),
            Set.of("fronts", "son"),
            Set.of("particles"),
            Set.of("imaging"),
            Set.of("tomo"));

    /** The same within so2 and so3, whose public classes come last. */
    private static final List<Set<String>> WITHIN_A_GROUP = List.of(
            Set.of("internal"),
            Set.of("posterior"),
            Set.of("model"),
            Set.of("simulation", "march", "halves"),
            Set.of("bispectrum", "em"),
            Set.of("auto"),
            Set.of("so2", "so3"));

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

    @ParameterizedTest
    @ValueSource(strings = {"so2", "so3"})
    void aGroupsPackagesUseOnlyThoseBeforeThem(String group) {
        List<Dependency> crossings = LIBRARY.stream()
                .filter(type -> part(type).equals(group))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT + "." + group + ".internal"))
                .filter(use -> !use.getTargetClass()
                        .getPackageName()
                        .equals(use.getOriginClass().getPackageName()))
                .toList();
        assertThat(crossings)
                .isNotEmpty()
                .filteredOn(use -> layerInGroup(use.getTargetClass()) >= layerInGroup(use.getOriginClass()))
                .extracting(Dependency::getDescription)
                .isEmpty();
    }

    /** Only the front classes may name the code that knows the true signal and rotations, to hand it out. */
    @ParameterizedTest
    @CsvSource({"so2, So2", "so3, So3 SoN"})
    void noEstimatorCanReachTheTruth(String group, String fronts) {
        String simulation = ROOT + "." + group + ".internal.simulation";
        assertThat(LIBRARY.getPackage(simulation).getClassDependenciesToThisPackage())
                .extracting(use -> use.getOriginClass().getSimpleName())
                .containsOnly(fronts.split(" "));
    }

    @Test
    void nothingAsksWhatKindOfSourceOrModelItHas() {
        assertThat(LIBRARY)
                .flatMap(JavaClass::getInstanceofChecks)
                .isNotEmpty()
                .filteredOn(check -> check.getRawType().isAssignableTo(Source.class)
                        || check.getRawType().isAssignableTo(ObservationModel.class))
                .isEmpty();
    }

    @Test
    void noThreeLevelArrayCrossesAPackageBoundary() {
        assertThat(LIBRARY)
                .filteredOn(type -> !part(type).equals("fronts") && !type.isEquivalentTo(SoN.class))
                .flatMap(JavaClass::getMembers)
                .filteredOn(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
                .extracting(member -> member.reflect() instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member.reflect()).toGenericString())
                .anyMatch(signature -> signature.contains("[][]"))
                .noneMatch(signature -> signature.contains("[][][]"));
    }

    @Test
    void noProcessIsStarted() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(ProcessBuilder.class, Process.class)
                .check(LIBRARY);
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
        // They read users' files, which hold the groups' types.
        if (type.isEquivalentTo(So2.class) || type.isEquivalentTo(So3.class)) {
            return "fronts";
        }
        String name = type.getPackageName();
        if (name.startsWith(SIMD)) {
            return "simd";
        }
        return name.equals(ROOT) || name.startsWith(ROOT + ".internal") ? "root" : name.split("\\.", -1)[2];
    }

    private static int layer(JavaClass type) {
        return indexOf(part(type), LAYERS);
    }

    private static int layerInGroup(JavaClass type) {
        return indexOf(type.getPackage().getRelativeName(), WITHIN_A_GROUP);
    }

    private static int indexOf(String name, List<Set<String>> layers) {
        for (int i = 0; i < layers.size(); i++) {
            if (layers.get(i).contains(name)) {
                return i;
            }
        }
        return -1;
    }
}
