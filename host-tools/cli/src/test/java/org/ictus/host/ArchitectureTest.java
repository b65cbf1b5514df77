package org.ictus.host;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.device.file.Output;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Option;

class ArchitectureTest {
    private static final JavaClasses ICTUS = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.ictus");

    /** A float or double instruction, or either type in a descriptor. */
    private static final Pattern FLOATING_POINT =
            Pattern.compile("\\d: ([fd](add|sub|mul|div|rem|neg|cmp|const|a?load|a?store|return|2)|[il]2[fd])\\w*"
                    + "|(descriptor: |// (Interface)?(Method|Field) \\S+:)(L[^;]+;|[^L\\s])*?[FD]|// (float|double) ");

    @Test
    void importsRunOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("host")
                .definedBy("org.ictus.host..")
                .layer("device")
                .definedBy("org.ictus.device..")
                .layer("vector")
                .definedBy("org.ictus.vector..")
                .layer("core")
                .definedBy("org.ictus.core..")
                .layer("hal")
                .definedBy("org.ictus.hal..")
                .whereLayer("host")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("device")
                .mayOnlyBeAccessedByLayers("host")
                .whereLayer("vector")
                .mayOnlyBeAccessedByLayers("host")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("hal")
                .mayNotAccessAnyLayer()
                .check(ICTUS);
    }

    /** Maven would let a module reach whatever its own dependencies do. */
    @Test
    void theHostsModulesImportOnlyThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("recordings")
                .definedBy(host("recording label convert design text feedback"))
                .layer("plots")
                .definedBy(host("report"))
                .layer("training")
                .definedBy(host("train predict evolve hybrid svm score replay compare cohort textform adapt verify"))
                .layer("trials")
                .definedBy(host("remote broker dashboard event review trial export alert"))
                .layer("animal")
                .definedBy(host("animal"))
                .layer("bench")
                .definedBy(host("bench live"))
                .layer("cli")
                .definedBy(host("cli demo simulation"))
                .whereLayer("recordings")
                .mayNotAccessAnyLayer()
                .whereLayer("plots")
                .mayNotAccessAnyLayer()
                .whereLayer("animal")
                .mayNotAccessAnyLayer()
                .whereLayer("animal")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("bench")
                .mayOnlyAccessLayers("recordings", "plots")
                .whereLayer("training")
                .mayOnlyAccessLayers("recordings", "plots")
                .whereLayer("trials")
                .mayOnlyAccessLayers("recordings", "plots", "training")
                .ensureAllClassesAreContainedInArchitectureIgnoring(
                        JavaClass.Predicates.resideOutsideOfPackage("org.ictus.host.."))
                .check(ICTUS);
    }

    @Test
    void everyPackageSaysWhatItIsFor() throws IOException {
        assertThat(sources().stream().map(file -> file.resolveSibling("package-info.java")))
                .isNotEmpty()
                .allMatch(Files::isRegularFile);
    }

    /** Keys are never replaced, and the others write through a cohort's results, export and a conversion. */
    @Test
    void everyCommandWithAnOutKeepsUsersFiles() {
        assertThat(ICTUS.stream()
                        .filter(type -> type.getFields().stream()
                                .flatMap(field -> field.tryGetAnnotationOfType(Option.class).stream())
                                .anyMatch(option -> List.of(option.names()).contains("--out")))
                        .filter(type -> type.getDirectDependenciesFromSelf().stream()
                                .noneMatch(use -> use.getTargetClass().isEquivalentTo(Output.class)))
                        .map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder("KeygenCommand", "CohortCommand", "PullCommand", "ConvertCommand");
    }

    /** From the sources, since the benchmarks and Spark are not on this class path. */
    @Test
    void classesShareANameOnlyWhereAReleaseForcesIt() throws IOException {
        // Both were public in 22a2077, but for Printable, whose released class only forwards to the other,
        // and train's Examples, which is a component of a released record.
        List<String> released = List.of(
                "train/Examples",
                "simulation/Examples",
                "predict/Epochs",
                "hybrid/Epochs",
                "loop/Fault",
                "emulator/Fault",
                "feature/Quantity",
                "bench/Quantity",
                "stored/Timeline",
                "export/Timeline",
                "recording/Printable",
                "text/Printable");
        assertThat(sources().stream()
                        .filter(file -> !file.endsWith("package-info.java"))
                        .collect(Collectors.groupingBy(Path::getFileName))
                        .values()
                        .stream()
                        .filter(namesakes -> namesakes.size() > 1)
                        .flatMap(List::stream)
                        .map(file -> file.getName(file.getNameCount() - 2) + "/" + file.getFileName()))
                .containsExactlyInAnyOrderElementsOf(
                        released.stream().map(name -> name + ".java").toList());
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.ictus.(**)").should().beFreeOfCycles().check(ICTUS);
    }

    @Test
    void theCoreNeedsOnlyTheJdkAndKnowsNoFilesThreadsOrClocks() {
        classes()
                .that()
                .resideInAPackage("org.ictus.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.ictus.core..", "java..")
                .check(ICTUS);
        noClasses()
                .that()
                .resideInAPackage("org.ictus.core..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..", "java.time..", "java.util.concurrent..")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(ICTUS);
    }

    @Test
    void whatRunsInSparksJvmsNeedsOnlyTheJdk() {
        DescribedPredicate<JavaClass> shipped = DescribedPredicate.describe(
                "are Launch or DriverLink",
                type -> type.getBaseComponentType()
                        .getName()
                        .matches("org\\.ictus\\.host\\.cohort\\.(Launch|DriverLink)(\\$.*)?"));
        classes()
                .that(shipped)
                .should()
                .onlyDependOnClassesThat(shipped.or(JavaClass.Predicates.resideInAPackage("java..")))
                .check(ICTUS);
    }

    @Test
    void theCoreHasNoFloatingPoint() {
        classes()
                .that()
                .resideInAPackage("org.ictus.core..")
                .should(haveNoFloatingPoint())
                .check(ICTUS);
    }

    @Test
    void thatRuleSeesADoubleThatIsInNoSignature() {
        JavaClasses sample = new ClassFileImporter().importClasses(Halves.class);
        assertThat(classes().should(haveNoFloatingPoint()).evaluate(sample).hasViolation())
                .isTrue();
    }

    @Test
    void nothingUsesMathFunctionsThatDifferBetweenProcessors() {
        Set<String> unportable = Set.of("sin", "cos", "tan", "exp", "log", "log10", "pow");
        noClasses()
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "Math's, not StrictMath's",
                        (JavaMethodCall call) -> call.getTargetOwner().isEquivalentTo(Math.class)
                                && unportable.contains(call.getName())))
                .check(ICTUS);
    }

    private static List<Path> sources() throws IOException {
        List<Path> found = new ArrayList<>();
        for (String modules : List.of("hal", "firmware", "host-tools", "benchmarks")) {
            try (Stream<Path> files = Files.walk(Path.of(System.getProperty("ictus.root"), modules))) {
                files.filter(file -> file.toString().matches(".*src.main.java.*\\.java"))
                        .forEach(found::add);
            }
        }
        return found;
    }

    private static String[] host(String packages) {
        return Stream.of(packages.split(" "))
                .map(name -> "org.ictus.host." + name + "..")
                .toArray(String[]::new);
    }

    /** ArchUnit does not see local variables or arithmetic, so this reads the bytecode. */
    private static ArchCondition<JavaClass> haveNoFloatingPoint() {
        return new ArchCondition<>("have no floating point") {
            @Override
            public void check(JavaClass type, ConditionEvents events) {
                StringWriter listing = new StringWriter();
                PrintWriter out = new PrintWriter(listing);
                String uri = type.getSource().orElseThrow().getUri().toString();
                // With no class path of its own, javap would open every jar of the tests for each class.
                assertThat(ToolProvider.findFirst("javap")
                                .orElseThrow()
                                .run(out, out, "-cp", ".", "-c", "-p", "-s", uri))
                        .isZero();
                Matcher found = FLOATING_POINT.matcher(listing.toString());
                if (found.find()) {
                    events.add(SimpleConditionEvent.violated(type, type.getName() + " has " + found.group()));
                }
            }
        };
    }

    static final class Halves {
        int half(int count) {
            return (int) (count * 0.5);
        }
    }
}
