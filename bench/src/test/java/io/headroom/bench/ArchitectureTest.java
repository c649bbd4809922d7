package io.headroom.bench;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Holds the directions of docs/development.md. It lives here because bench sees every module. */
class ArchitectureTest {
  private static final String[] PUBLIC_API = {
    "io.headroom.engine", "io.headroom.grid", "io.headroom.config", "io.headroom.result"
  };

  /** The two network models, each with its formulation, its kernels and its fast paths. */
  private static final String[] CONCRETE = {
    "io.headroom..tree..",
    "io.headroom..circuit..",
    "io.headroom..cone..",
    "io.headroom.agent.port..",
    "io.headroom.coordinator.ports..",
    "io.headroom.coordinator.balanced..",
    "io.headroom.protocol.port..",
    "io.headroom.coordinator.scs..",
    "io.headroom.coordinator.bound..",
    "io.headroom.grid.read.opendss..",
    "io.headroom.engine.sdp.."
  };

  /** What picks a model, or what goes with one. */
  private static final String[] WIRING = {"io.headroom.grid.models..", "io.headroom.bench.."};

  private static final String WIRING_CLASSES =
      ".*\\.(Formulations|Searches|FastPaths|Kernels|FeederFile)(\\$.*)?";

  private static final DescribedPredicate<JavaClass> INTERNAL =
      resideInAPackage("io.headroom..").and(resideOutsideOfPackages(PUBLIC_API));

  private static final JavaClasses SOURCES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(
              file -> !file.contains("/testkit/") && !file.contains("/jmh_generated/"))
          .importPackages("io.headroom");

  @Test
  void modulesDependOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("protocol")
        .definedBy("io.headroom.protocol..")
        .layer("files")
        .definedBy("io.headroom.files..")
        .layer("config")
        .definedBy("io.headroom.config..")
        .layer("grid")
        .definedBy("io.headroom.grid..")
        .layer("scs")
        .definedBy("io.headroom.scs..")
        .layer("bus-agent")
        .definedBy("io.headroom.agent..")
        .layer("result")
        .definedBy("io.headroom.result..")
        .layer("coordinator")
        .definedBy("io.headroom.coordinator..")
        .layer("engine")
        .definedBy("io.headroom.engine..")
        .layer("cli")
        .definedBy("io.headroom.cli..")
        .layer("bench")
        .definedBy("io.headroom.bench..")
        .ensureAllClassesAreContainedInArchitecture()
        .whereLayer("protocol")
        .mayNotAccessAnyLayer()
        .whereLayer("files")
        .mayNotAccessAnyLayer()
        .whereLayer("config")
        .mayNotAccessAnyLayer()
        .whereLayer("grid")
        .mayNotAccessAnyLayer()
        .whereLayer("scs")
        .mayNotAccessAnyLayer()
        .whereLayer("bus-agent")
        .mayOnlyAccessLayers("protocol", "config")
        .whereLayer("result")
        .mayOnlyAccessLayers("config", "grid")
        .whereLayer("coordinator")
        .mayOnlyAccessLayers("protocol", "config", "files", "grid", "scs", "result")
        .whereLayer("cli")
        .mayOnlyBeAccessedByLayers("bench")
        .whereLayer("bench")
        .mayNotBeAccessedByAnyLayer()
        .check(SOURCES);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.headroom.(**)").should().beFreeOfCycles().check(SOURCES);
  }

  @Test
  void onlyAModelsOwnPackagesAndTheWiringKnowIt() {
    noClasses()
        .that()
        .resideOutsideOfPackages(CONCRETE)
        .and()
        .resideOutsideOfPackages(WIRING)
        .and()
        .haveNameNotMatching(WIRING_CLASSES)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(CONCRETE)
        .check(SOURCES);
  }

  @Test
  void theCommandLineUsesOnlyThePublicApi() {
    noClasses()
        .that()
        .resideInAPackage("io.headroom.cli..")
        .should()
        .dependOnClassesThat(
            INTERNAL.and(resideOutsideOfPackages("io.headroom.cli..", "io.headroom.files")))
        .check(SOURCES);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    List<String> leaks =
        SOURCES.that(resideInAnyPackage(PUBLIC_API)).stream()
            .filter(ArchitectureTest::isVisible)
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(member -> member.getAllInvolvedRawTypes().stream().anyMatch(INTERNAL))
            .map(JavaMember::getFullName)
            .toList();

    assertThat(leaks).isEmpty();
  }

  @Test
  void gridsNumericsAndStateMachinesKnowNoActors() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.headroom.grid..",
            "io.headroom.scs..",
            "io.headroom.result..",
            "io.headroom.agent.qp1qc..",
            "io.headroom.coordinator.cone..",
            "io.headroom.coordinator.tree..",
            "io.headroom.coordinator.admm..")
        .or()
        .haveNameMatching(
            ".*\\.(RoundMachine|Exchange|NodeMachine|PartMachine|PartRound|ConeKernel)(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.pekko..")
        .check(SOURCES);
  }

  @Test
  void nativeCodeStaysInTheBindings() {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.headroom.scs..", "io.headroom.bench..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.sun.jna..")
        .check(SOURCES);
  }

  @Test
  void everyPackageStatesItsNullness() {
    assertThat(
            SOURCES.stream()
                .map(JavaClass::getPackage)
                .filter(each -> !each.isAnnotatedWith(NullMarked.class))
                .map(each -> each.getName())
                .distinct())
        .isEmpty();
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }
}
