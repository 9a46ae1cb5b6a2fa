package dev.nopol.github;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Makes {@link Gauge} a Maven project. */
final class SmallProject {
  static final String RED_REPORT =
      "<testsuite><testcase classname='demo.GaugeTest' name='atLimit'><failure/></testcase></testsuite>";

  private SmallProject() {}

  /** A build and a test that passes if a file exists. */
  static Map<String, String> needing(String file) throws IOException {
    return Map.of(
        "pom.xml",
        Files.readString(Path.of("examples/percentile/pom.xml")),
        "src/test/java/demo/GaugeTest.java",
        """
        package demo;

        class GaugeTest {
          @org.junit.jupiter.api.Test
          void atLimit() throws Exception {
            java.nio.file.Files.size(java.nio.file.Path.of("%s"));
          }
        }
        """
            .formatted(file));
  }
}
