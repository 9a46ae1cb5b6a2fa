package dev.nopol.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.base.Tools;
import dev.nopol.project.Build;
import dev.nopol.project.BuildFailure;
import dev.nopol.project.Module;
import dev.nopol.project.ReportedTest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class OtherBuildsIT {
  @TempDir Path folder;

  @Test
  void describesAndTestsAGradleBuildOfTwoProjects() throws Exception {
    Tools.require("gradle");
    Sample sample = Sample.of("build-gradle", folder);
    sample.arguments = List.of(Sample.junitProperty());
    sample.directory = folder.resolve("shop");

    try (Session session = sample.open()) {
      List<Module> modules = session.build().compile(session.deadline()).modules();
      Module core = modules.get(0);
      assertThat(List.of(core.name(), core.encoding(), core.level()))
          .isEqualTo(List.of("core", StandardCharsets.ISO_8859_1, 8));
      assertThat(modules.get(1).tests().classpath()).contains(core.classes());
      assertThat(Bench.failing(session)).containsExactly("shop.Ages#eighteen");

      assertThat(session.build().test(session.deadline()).orElseThrow().failedTests())
          .containsExactly("shop.Ages#eighteen");
    }
  }

  @Test
  void describesASingleGradleProjectAndQuotesItsCompileError() throws Exception {
    Tools.require("gradle");
    Sample sample = Sample.of("build-minimal", folder);
    Files.delete(folder.resolve("pom.xml"));
    sample.write(
        "build.gradle",
        """
        apply plugin: 'java'
        dependencies { testImplementation files(junit.split(File.pathSeparator)) }
        test.filter.includeTestsMatching '*AgeTest.*teen'
        task slowTest(type: Test)
        file('pid').text = java.lang.management.ManagementFactory.runtimeMXBean.name.split('@')[0]
        """);
    sample.arguments = List.of(Sample.junitProperty());

    ProcessHandle daemon;
    try (Session session = sample.open()) {
      assertThat(Bench.outcomes(session))
          .containsOnlyKeys("example.AgeTest#seventeen", "example.AgeTest#eighteen");
      assertThat(session.build().omissions())
          .singleElement()
          .asString()
          .contains("not run; 'gradle slowTest' runs them");
      String pid = Files.readString(session.root().resolve("pid"));
      assertThat(
              session.build().runTests(List.of("example.AgeTest"), List.of(), session.deadline()))
          .filteredOn(ReportedTest::failed)
          .singleElement()
          .satisfies(
              red -> assertThat(red.name()).isEqualTo("example.AgeTest#eighteen"),
              red -> assertThat(red.thrown()).isEqualTo("org.junit.ComparisonFailure"));
      assertThat(session.root().resolve("pid")).hasContent(pid);
      daemon = ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
    }
    assertThat(daemon.onExit()).succeedsWithin(Duration.ofMinutes(1));
    Sample.replace(folder.resolve(Sample.AGE), "years >", "yeers >");
    try (Session session = sample.open()) {
      assertThatThrownBy(() -> session.build().compile(session.deadline()))
          .isInstanceOf(BuildFailure.class)
          .hasMessageContaining(Sample.AGE + ":5: error: cannot find symbol");
    }
  }

  @Test
  void honoursTheModulePathForkEveryAndRetriesOnGradle9() throws Exception {
    Sample sample = Sample.of("build-gradle-forks", folder);
    sample.wrap("gradlew", Tools.ofToolchain("gradle-9", "gradle"));
    try (Session session = sample.open()) {
      Module module = session.build().compile(session.deadline()).modules().get(0);

      assertThat(module.tests().forking().reruns()).isTrue();
      assertThat(Bench.failing(session))
          .containsExactly("checks.SecondTryTest#passesOnARetry", "checks.ShippingTest#atLimit");
      Sample.replace(session.root().resolve("src/main/java/shop/Shipping.java"), " > ", " >= ");
      assertThat(session.build().test(session.deadline()))
          .hasValue(new Build.Verdict(true, 7, List.of(), ""));
    }
  }

  @Test
  void pointsToTheClasspathWhenPlainSourcesDoNotCompile() throws Exception {
    Sample sample = Sample.of("build-minimal", folder);
    Files.delete(folder.resolve("pom.xml"));
    sample.sources = List.of(Path.of("src/main/java"));
    sample.testSources = List.of(folder.resolve("src/test/java"));
    try (Session session = sample.open()) {
      assertThatThrownBy(() -> session.build().compile(session.deadline()))
          .isInstanceOf(BuildFailure.class)
          .hasMessageContainingAll("--classpath", "package org.junit does not exist");
    }
  }
}
