package dev.nopol.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.nopol.base.Deadline;
import dev.nopol.base.Subprocess;
import dev.nopol.base.Tools;
import dev.nopol.project.Build;
import dev.nopol.project.Build.Verdict;
import dev.nopol.project.BuildFailure;
import dev.nopol.project.Module;
import dev.nopol.project.OtherJdk;
import dev.nopol.project.Project;
import dev.nopol.project.TestSettings;
import dev.nopol.project.tool.SourceWatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class MavenBuildIT {
  @TempDir Path folder;

  @Test
  void describesAndTestsEveryModuleOfAReactor() throws IOException {
    Sample sample = Sample.of("build-reactor", folder);
    sample.write(
        "core/src/test/java/example/OtherTest.java",
        "package example; class OtherTest { @org.junit.jupiter.api.Test void red() { assert false; } }");

    try (Session session = sample.open()) {
      List<Module> modules = compile(session).modules();
      assertThat(modules).extracting(Module::name).containsExactly("core", "shop", "tools");
      Module core = modules.get(0);
      assertThat(core.sourceRoots()).containsExactly(session.root().resolve("core/src/main/java"));
      assertThat(modules.get(1).tests().classpath()).contains(core.classes());
      assertThat(Bench.failing(session))
          .containsExactly("example.OtherTest#red", "shop.ShopTest#eighteen");
      assertThat(test(session).failedTests())
          .containsExactly("example.OtherTest#red", "shop.ShopTest#eighteen");
    }
  }

  @Test
  void fromInsideAModuleBuildsWhatThatNeeds() throws IOException {
    Sample sample = Sample.of("build-reactor", folder);
    Files.move(folder.resolve("apps"), folder.resolve("my apps"));
    Sample.replace(folder.resolve("pom.xml"), "apps/", "my apps/");
    sample.directory = folder.resolve("my apps/shop");

    try (Session session = sample.open()) {
      assertThat(compile(session).modules())
          .extracting(Module::name)
          .containsExactly("core", "shop");
      Sample.replace(session.root().resolve("core/" + Sample.AGE), "years >", "years >=");
      assertThat(test(session)).isEqualTo(new Verdict(true, 4, List.of(), ""));
    }
  }

  @Test
  void theRedRunsClassesAreKeptUnlessTheirSourcesChanged() throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    Subprocess.run(
        new ProcessBuilder("mvn", "-B", "-q", "test").directory(sample.root.toFile()),
        Deadline.after(Duration.ofMinutes(5)));
    sample.reports = sample.root.resolve("target/surefire-reports");
    String compiled = "target/classes/example/Age.class";
    FileTime before = Files.getLastModifiedTime(sample.root.resolve(compiled));

    try (Session session = sample.open()) {
      assertThat(Bench.failing(session)).containsExactly("example.AgeTest#eighteen");
      assertThat(Files.getLastModifiedTime(session.root().resolve(compiled)).toMillis())
          .isEqualTo(before.toMillis());
    }
    Sample.replace(sample.root.resolve(Sample.AGE), "years >", "years >=");
    String generated = "target/generated-sources/annotations/Table.java";
    Files.writeString(sample.root.resolve(generated), "class Table {}");
    try (Session session = sample.open()) {
      assertThat(session.root().resolve(generated)).exists();
      assertThat(new SourceWatch(session.root()).files())
          .noneMatch(file -> file.endsWith(generated));
      assertThat(Bench.failing(session)).isEmpty();
    }
  }

  @Test
  void aTwinBuildsItsOwnSourcesAndLeavesTheFirstCopyAlone(@TempDir Path second) throws IOException {
    try (Session session = Sample.of("build-reactor", folder).open()) {
      compile(session);
      Path age = session.root().resolve("core/" + Sample.AGE);
      Build.Twin twin = session.build().twinIn(second).orElseThrow();
      Sample.replace(twin.places().apply(age), "years >", "years >=");

      try (Build build = twin.build()) {
        assertThat(build.test(session.deadline()).orElseThrow().passed()).isTrue();
      }
      assertThat(Bench.failing(session)).containsExactly("shop.ShopTest#eighteen");
    }
  }

  @Test
  void takesOverSurefiresSettings() throws IOException {
    try (Session session = Sample.of("build-settings", folder).open()) {
      TestSettings tests = compile(session).modules().get(0).tests();
      assertThat(tests.classNames())
          .containsExactlyInAnyOrder("example.AgeCheck", "example.SettingsCheck");
      assertThat(tests.jvmArguments()).containsExactly("-ea", "-Xmx200m", "-Dquoted=two words");
      assertThat(Bench.outcomes(session))
          .hasSize(5)
          .containsEntry("example.AssertionsProbe#areOff", true)
          .containsEntry("example.SettingsCheck#arrive", true);
      Verdict verdict = test(session);
      assertThat(verdict.testsRun()).isEqualTo(5);
      assertThat(verdict.failedTests()).containsExactly("example.AgeCheck#eighteen");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.10", "2.12.4", "2.22.2", "3.6.0"})
  void worksWithOldAndNewSurefire(String version) throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    sample.arguments = List.of("-Dsurefire.version=" + version);

    try (Session session = sample.open()) {
      assertThat(Bench.failing(session)).containsExactly("example.AgeTest#eighteen");
      assertThat(test(session).failedTests()).containsExactly("example.AgeTest#eighteen");
    }
  }

  @Test
  void followsATestNgSuiteFile() throws IOException {
    try (Session session = Sample.of("build-testng", folder).open()) {
      assertThat(Bench.outcomes(session))
          .containsOnly(
              entry("example.Ages#seventeen", true),
              entry("example.Ages#eighteen", false),
              entry("example.Ages#forty", true));
      assertThat(test(session).failedTests()).containsExactly("example.Ages#eighteen");
    }
  }

  @Test
  void skippedTestsDoNotCountButACrashDoes() throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    sample.write(
        "src/test/java/ExitTest.java",
        "public class ExitTest { @org.junit.Test public void exits() { System.exit(1); } }");
    sample.write(".github/nopol.yml", "skip-tests: [ExitTest, 'AgeTest#eighteen']");

    try (Session session = sample.open()) {
      assertThat(compile(session).modules().get(0).tests().classNames())
          .containsExactly("example.AgeTest");
      assertThat(test(session).passed()).isTrue();
      Sample.replace(
          session.root().resolve(Sample.AGE), "return \"adult\"", "System.exit(0); return null");
      assertThat(test(session).passed()).isFalse();
    }
  }

  @Test
  void checkstyleJudgesOurEditsAloneAndAFormatterRewritesNothing() throws IOException {
    Sample sample = Sample.of("build-style", folder);
    sample.write("src/main/java/Untidy.java", "class Untidy {}\n");

    try (Session session = sample.open()) {
      Path age = session.root().resolve(Sample.AGE);
      compile(session);
      assertThat(age).hasSameBinaryContentAs(folder.resolve(Sample.AGE));

      String tooLong = ">= 18 && getYears() < Integer.MAX_VALUE - 1_000_000";
      Sample.replace(age, "> 18", tooLong);
      Verdict objected = test(session);
      assertThat(objected.passed()).isTrue();
      assertThat(objected.testsRun()).isEqualTo(3);
      assertThat(objected.reservations()).singleElement().asString().contains("LineLength");
    }
    sample.write("src/main/java/Untidy.java", "class Untidy {} // " + "x".repeat(80));
    try (Session session = sample.open()) {
      compile(session);
      Sample.replace(session.root().resolve(Sample.AGE), "> 18", ">= 18");
      assertThat(test(session)).isEqualTo(new Verdict(true, 3, List.of(), ""));
    }
  }

  @Test
  void prefersTheWrapperAndHonoursAMethodFilter() throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    sample.write("mvnw", "exec mvn '-Dtest=AgeTest#forty+seven*' \"$@\"\n");

    try (Session session = sample.open()) {
      assertThat(Bench.outcomes(session))
          .containsOnlyKeys("example.AgeTest#forty", "example.AgeTest#seventeen");
    }
  }

  @Test
  void honoursAMethodInAnExcludesFile() throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    sample.write("quarantine.txt", "**/AgeTest#eighteen\n");
    sample.arguments = List.of("-Dsurefire.excludesFile=quarantine.txt");

    try (Session session = sample.open()) {
      assertThat(Bench.outcomes(session))
          .containsOnlyKeys("example.AgeTest#forty", "example.AgeTest#seventeen");
    }
  }

  @Test
  void quotesACompileErrorEvenWithABrokenWrapper() throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    sample.write("mvnw", "#!/bin/sh\r\nexit 1\r\n").toFile().setExecutable(true);
    Sample.replace(folder.resolve(Sample.AGE), "years >", "yeers >");

    try (Session session = sample.open()) {
      assertThatThrownBy(() -> compile(session))
          .isInstanceOf(BuildFailure.class)
          .hasMessageContainingAll("\n" + Sample.AGE + ":[5,9] cannot find symbol", "yeers")
          .hasMessageNotContaining(session.root().toString());
    }
  }

  @Test
  void saysWhenSurefireIsTooOldForJUnit5() throws IOException {
    Sample sample = Sample.of("build-reactor", folder);
    Sample.replace(folder.resolve("parent/pom.xml"), "3.5.2", "2.12.4");
    sample.directory = folder.resolve("tools");

    try (Session session = sample.open()) {
      assertThatThrownBy(() -> compile(session))
          .hasMessageContaining("written for JUnit 5, which 'mvn test' does not run");
    }
  }

  @Test
  void namesTheJdkThatIsMissing() throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    sample.arguments = List.of("-Dmaven.compiler.release=99");

    try (Session session = sample.open()) {
      assertThatThrownBy(() -> compile(session)).hasMessageContaining("needs JDK 99 or newer");
    }
  }

  @Test
  void movesToAJdkThatFitsTheLevel() throws IOException {
    OtherJdk newer = OtherJdk.newer();
    Sample sample = Sample.of("build-minimal", folder);
    sample.arguments = List.of("-Dmaven.compiler.release=" + newer.version());

    try (Session session = sample.open()) {
      assertThat(compile(session).javaHome()).isEqualTo(newer.home());
      assertThat(compile(session).modules().get(0).level()).isEqualTo(newer.version());
      assertThat(Bench.failing(session)).containsExactly("example.AgeTest#eighteen");
    }
  }

  @Test
  void runsTestsOnSurefiresToolchain() throws IOException {
    OtherJdk newer = OtherJdk.newer();
    Sample sample = Sample.of("build-minimal", folder);
    sample.write(
        "toolchains.xml",
        "<toolchains><toolchain><type>jdk</type><provides><version>1</version></provides><configuration><jdkHome>"
            + newer.home()
            + "</jdkHome></configuration></toolchain></toolchains>");
    Sample.replace(
        folder.resolve("pom.xml"),
        "${surefire.version}</version>",
        "3.5.2</version><configuration><jdkToolchain><version>1</version></jdkToolchain></configuration>");
    sample.arguments = List.of("--toolchains", "toolchains.xml");

    try (Session session = sample.open()) {
      assertThat(compile(session).javaHome()).isNotEqualTo(newer.home());
      assertThat(compile(session).modules().get(0).tests().javaHome()).isEqualTo(newer.home());
    }
  }

  @Test
  void theBuildSeesNoTokenAndAccentsSurviveACLocale(@TempDir Path temporary) throws IOException {
    Sample sample = Sample.of("build-minimal", folder);
    sample.write(
        "mvnw",
        "test -z \"$GITHUB_TOKEN\" && test -f \"$(printf 'caf\\303\\251')\" && exec mvn -DskipTests \"$@\"\n");
    Subprocess.run(
        new ProcessBuilder("sh", "-c", "touch \"$(printf 'caf\\303\\251')\"")
            .directory(folder.toFile()),
        Deadline.after(Duration.ofMinutes(1)));

    assertThat(inAnotherJvm(temporary, Map.of("LC_ALL", "C", "GITHUB_TOKEN", "made-up")))
        .endsWith("tests: null");
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void saysWhenMavenIsMissing(@TempDir Path temporary) throws IOException {
    Sample.of("build-minimal", folder);

    assertThat(inAnotherJvm(temporary, Map.of("PATH", temporary.toString())))
        .contains("'mvn' is not on PATH");
    assertThat(temporary).isEmptyDirectory();
  }

  /** Prints the test settings of a project's first module. */
  static final class Describe {
    public static void main(String[] arguments) {
      try (Session session = new Sample(Path.of(arguments[0])).open()) {
        System.out.print("tests: " + compile(session).modules().get(0).tests());
      }
    }
  }

  private String inAnotherJvm(Path temporary, Map<String, String> environment) throws IOException {
    ProcessBuilder jvm = Tools.java(Describe.class, temporary, folder.toString());
    jvm.environment().putAll(environment);
    return Subprocess.run(jvm, Deadline.after(Duration.ofMinutes(5))).output();
  }

  private static Project compile(Session session) {
    return session.build().compile(session.deadline());
  }

  private static Verdict test(Session session) {
    return session.build().test(session.deadline()).orElseThrow();
  }
}
