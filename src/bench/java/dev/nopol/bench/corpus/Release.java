package dev.nopol.bench.corpus;

import dev.nopol.git.Glob;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How to build and test one published version of a library.
 *
 * @param release the Java language level
 * @param excludes test classes that are left out, each with its reason
 * @param narrowToDepth for a very long suite, the depth of the packages to which a case narrows it
 */
public record Release(
    List<String> compileDependencies,
    List<String> testDependencies,
    String encoding,
    int release,
    List<String> jvmFlags,
    List<String> omitSources,
    Map<String, String> excludes,
    int mvnTestSeconds,
    int narrowToDepth) {

  private static final String POM =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <project xmlns="http://maven.apache.org/POM/4.0.0">
        <modelVersion>4.0.0</modelVersion>
        <groupId>benchmark</groupId>
        <artifactId>subject</artifactId>
        <version>0</version>
        <properties>
          <project.build.sourceEncoding>%s</project.build.sourceEncoding>
          <maven.compiler.release>%d</maven.compiler.release>
          <argLine>%s</argLine>
        </properties>
        <dependencies>
      %s  </dependencies>
        <build>
          <plugins>
            <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
            <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.13.0</version></plugin>
            <plugin>
              <artifactId>maven-surefire-plugin</artifactId>
              <version>3.5.2</version>
              <configuration>
                <runOrder>alphabetical</runOrder>
                <redirectTestOutputToFile>true</redirectTestOutputToFile>
                <includes>%s</includes>
                <excludes><exclude>**/*$*</exclude>%s</excludes>
              </configuration>
            </plugin>
          </plugins>
        </build>
      </project>
      """;

  public Charset charset() {
    return Charset.forName(encoding);
  }

  /** A POM that runs the whole suite, or of a very long one the packages of the given tests. */
  String pom(List<String> tests) {
    Stream<String> includes =
        tests.stream()
            .filter(test -> narrowToDepth > 0)
            .map(
                test ->
                    Arrays.stream(test.split("\\."))
                        .limit(narrowToDepth)
                        .collect(Collectors.joining("/")))
            .distinct()
            .sorted()
            .map(folder -> folder + "/**/*Test.java");
    return POM.formatted(
        encoding,
        release,
        String.join(" ", jvmFlags),
        dependencies(compileDependencies, "compile") + dependencies(testDependencies, "test"),
        elements("include", includes),
        elements(
            "exclude", excludes.keySet().stream().map(name -> name.replace('.', '/') + ".java")));
  }

  boolean omits(String entry) {
    return omitSources.stream().anyMatch(pattern -> Glob.of("**/" + pattern).matches(entry));
  }

  private static String elements(String name, Stream<String> values) {
    return values
        .map(value -> "<" + name + ">" + value + "</" + name + ">")
        .collect(Collectors.joining());
  }

  private static String dependencies(List<String> coordinates, String scope) {
    return coordinates.stream()
        .map(text -> text.split(":", 3))
        .map(
            parts ->
                "    <dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version><scope>%s</scope></dependency>\n"
                    .formatted(parts[0], parts[1], parts[2], scope))
        .collect(Collectors.joining());
  }
}
