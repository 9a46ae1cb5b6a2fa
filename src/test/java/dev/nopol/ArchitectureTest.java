package dev.nopol;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.nopol.cli.Main;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules that keep data flowing one way through the packages. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void noSimpleNameStandsForTwoClasses() {
    assertThat(PRODUCT.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .doesNotHaveDuplicates();
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.nopol.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @ParameterizedTest(name = "{0} uses only {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      base       | base
      worker     | worker
      result     | base
      git        | base result
      project    | base git worker
      testing    | base project worker
      localize   | base project testing worker result
      expression | base worker
      scoring    | base result
      patch      | base result git scoring
      smt        | base worker expression
      rules      | base scoring patch worker expression
      bytecode   | base worker expression
      source     | base scoring patch result git worker project testing expression rules bytecode
      trace      | base worker result testing expression rules source patch
      angelic    | base testing expression rules source trace bytecode
          generators | base scoring patch result git testing expression rules smt source trace angelic
          trial      | base scoring patch result project testing expression rules source trace angelic generators
      search     | base scoring patch result testing localize expression rules smt bytecode source trace angelic generators trial
      baseline   | base result project testing trace angelic
      proof      | base result git project testing source trace search baseline scoring patch trial
      evidence   | base scoring patch result testing localize expression rules smt source angelic search proof challenge generators trial bytecode
      challenge  | base worker project testing source patch
      diagnosis  | base result git project testing scoring patch
      update     | base result git project testing worker patch scoring
      broken     | base result git project scoring patch
      report     | base result
      github     | base git project result report
      """)
  void aStepKnowsOnlyThoseBeforeIt(String step, String allowed) {
    noClasses()
        .that()
        .resideInAnyPackage(ours(step))
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.nopol..")
                .and(not(resideInAnyPackage(ours(step + " " + allowed)))))
        .check(PRODUCT);
  }

  @ParameterizedTest(name = "only {1} use {0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      picocli..          | cli
      spoon..            | source
      org.eclipse.jgit.. | git github
      org.kohsuke..      | github
      com.microsoft.z3.. | smt
      ..org.smtlib..     | smt
      dev.nopol.cli..    | cli
      dev.nopol.github.. | cli github
      dev.nopol.repair.. | cli repair scan backtest
      dev.nopol.backtest.. | cli backtest
      dev.nopol.scan..   | cli scan
      """)
  void aLibraryOrPipelineStaysWhereItBelongs(String used, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(ours(users))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(used)
        .check(PRODUCT);
  }

  @Test
  void theWorkerNeedsOnlyWhatTheProjectsJvmAlreadyHas() {
    noClasses()
        .that()
        .resideInAnyPackage(ours("worker"))
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "dev.nopol.worker..",
            "java..",
            "javax..",
            "sun..",
            "com.sun..",
            "org.jspecify..",
            "junit..",
            "org.junit..",
            "org.testng..",
            "org.apache.maven..",
            "org.codehaus.plexus..",
            "org.eclipse.aether..")
        .check(PRODUCT);
  }

  private static String[] ours(String names) {
    return Arrays.stream(names.split(" "))
        .map(name -> "dev.nopol." + name + "..")
        .toArray(String[]::new);
  }
}
