package org.macaw.examples;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.FileDescriptor;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  static final String COMMANDS = "org.macaw.cli.internal.command";
  static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/org/macaw/examples/"))
          .importPackages("org.macaw");

  @ParameterizedTest
  @CsvSource({
    "numerics,    numerics",
    "automata,    automata",
    "composition, composition automata numerics",
    "mva,         mva composition automata numerics",
    "aggregation, aggregation mva composition automata numerics",
    "formats,     formats composition automata numerics",
    "engine,      engine formats aggregation mva composition automata numerics",
    "cli,         cli engine formats aggregation mva composition automata numerics"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    noClasses()
        .that()
        .resideInAnyPackage(packagesOf(module))
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.macaw..").and(resideOutsideOfPackages(packagesOf(allowed))))
        .check(PRODUCT);
  }

  /** The engine's public classes lie in {@code org.macaw} itself. */
  private static String[] packagesOf(String modules) {
    return Stream.of(modules.split(" "))
        .flatMap(
            name ->
                name.equals("engine")
                    ? Stream.of("org.macaw", "org.macaw.engine..")
                    : Stream.of("org.macaw." + name + ".."))
        .toArray(String[]::new);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void nothingUsesTheDeprecatedEntry() {
    classes()
        .that()
        .resideInAPackage("org.macaw.cli")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAPackage("org.macaw.cli")
        .check(PRODUCT);
  }

  /** A nested class is told apart by its owner, and a deprecated one delegates to its namesake. */
  @Test
  void noClassNameRecurs() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .filter(type -> !type.isAnnotatedWith(Deprecated.class))
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheCommandsPrint() {
    noClasses()
        .that()
        .resideOutsideOfPackage(COMMANDS)
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(FileDescriptor.class)
        .check(PRODUCT);
  }

  @Test
  void theLibraryDoesNotNeedTheCommands() {
    classes()
        .that()
        .resideInAPackage(COMMANDS)
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAPackage(COMMANDS)
        .check(PRODUCT);
  }
}
