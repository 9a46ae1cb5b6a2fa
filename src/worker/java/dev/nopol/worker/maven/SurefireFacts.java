package dev.nopol.worker.maven;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.project.MavenProject;

/** Describes how one execution of Surefire would run a module's tests. */
final class SurefireFacts {
  private static final Pattern LATE_PROPERTY = Pattern.compile("@\\{([^}]+)}");

  private final Mojo surefire;
  private final MavenProject project;
  private final MavenSession session;
  private final PlatformJars platform;

  SurefireFacts(MojoExecutionEvent event, PlatformJars platform) {
    this.surefire = event.getMojo();
    this.project = event.getProject();
    this.session = event.getSession();
    this.platform = platform;
  }

  void addTo(FactSheet facts) throws IOException {
    List<String> classNames = classNames();
    if (classNames.isEmpty() && Mojos.list(surefire, "suiteXmlFiles").isEmpty()) {
      return;
    }
    facts.putList("classNames", classNames);
    if (Mojos.text(surefire, "test").isEmpty()) {
      facts.putList(
          "suiteFiles",
          Mojos.list(surefire, "suiteXmlFiles").stream()
              .map(this::absolute)
              .collect(Collectors.toList()));
    }
    addMethodFilter(facts);
    facts.putList("sourceRoots", project.getTestCompileSourceRoots());
    facts.put("classFolders", Mojos.text(surefire, "testClassesDirectory"));
    facts.putList("classpath", platform.complete(classpath()));
    facts.put("javaHome", Mojos.javaHome(surefire, Mojos.text(surefire, "jvm")));
    facts.put("jvmArguments", Mojos.flag(surefire, "enableAssertions") ? "-ea" : "");
    facts.put("argLine", forks() ? withForkNumber(argLine()) : "");
    facts.putMap("property", systemProperties());
    facts.putMap("environment", Mojos.map(surefire, "environmentVariables"));
    facts.put(
        "workingDirectory", absolute(withForkNumber(Mojos.text(surefire, "workingDirectory"))));
    boolean jvmPerClass =
        Mojos.text(surefire, "reuseForks").equals("false")
            || Mojos.text(surefire, "forkMode").matches("always|pertest");
    facts.put("classesPerJvm", forks() && jvmPerClass ? 1 : 0);
    facts.put("reruns", Mojos.text(surefire, "rerunFailingTestsCount").matches("[1-9]\\d*"));
    if (forks() && usesModulePath()) {
      facts.putList(
          "moduleFolders",
          Arrays.asList(
              Mojos.text(surefire, "testClassesDirectory"),
              project.getBuild().getOutputDirectory()));
    }
    facts.putList("includedTags", tags("groups"));
    facts.putList("excludedTags", tags("excludedGroups"));
  }

  /** Surefire's own scan knows its patterns, include files and {@code -Dtest} best. */
  private List<String> classNames() {
    List<String> names =
        Mojos.call(surefire, "scanForTestClasses", "scanDirectories")
            .map(scan -> Mojos.strings(Mojos.call(scan, "getClasses", "getFiles")))
            .orElseGet(() -> OldScan.classNames(surefire));
    String order = Mojos.text(surefire, "runOrder");
    if (order.equals("reversealphabetical")) {
      names.sort(Comparator.reverseOrder());
    } else if (!order.equals("filesystem")) {
      Collections.sort(names); // Also for the orders that change from run to run.
    }
    return names;
  }

  /** The scan has applied {@code -Dtest} to classes, but not to methods: {@code A#one+two,!B#c}. */
  private void addMethodFilter(FactSheet facts) {
    String filter = Mojos.text(surefire, "test");
    if (filter.isEmpty()) { // An excludes file may name methods too.
      filter =
          Mojos.strings(Mojos.call(surefire, "getExcludedScanList")).stream()
              .filter(item -> item.contains("#"))
              .map(item -> "!" + item)
              .collect(Collectors.joining(","));
    }
    if (!filter.contains("#") || filter.contains("%regex")) {
      return;
    }
    List<String> included = new ArrayList<>();
    List<String> excluded = new ArrayList<>();
    for (String item : filter.split("\\s*,\\s*", -1)) {
      String[] parts =
          item.replaceAll("^!|\\*\\*/|\\.(java|class)\\b", "")
              .replace('/', '.')
              .replace('?', '*')
              .split("#", 2);
      for (String method : (parts.length == 1 ? "*" : parts[1]).split("\\+", -1)) {
        (item.startsWith("!") ? excluded : included).add(parts[0] + "#" + method);
      }
    }
    facts.putList("includedTests", included);
    facts.putList("excludedTests", excluded);
  }

  private List<String> classpath() {
    Object path = Mojos.call(surefire, "generateTestClasspath").orElseThrow(() -> unsupported());
    return Mojos.strings(Mojos.call(Mojos.call(path, "toClasspath").orElse(path), "getClassPath"))
        .stream()
        .map(this::absolute)
        .collect(Collectors.toList());
  }

  /** Surefire has used it since 2.21, and could be told not to only later. */
  private boolean usesModulePath() {
    return Mojos.get(surefire, "locationManager").isPresent()
        && !Mojos.text(surefire, "useModulePath").equals("false");
  }

  private boolean forks() {
    return !Mojos.text(surefire, "forkCount").equals("0")
        && !Mojos.text(surefire, "forkMode").equals("never");
  }

  private String argLine() {
    Matcher late = LATE_PROPERTY.matcher(Mojos.text(surefire, "argLine"));
    StringBuffer line = new StringBuffer();
    while (late.find()) {
      late.appendReplacement(
          line, Matcher.quoteReplacement(project.getProperties().getProperty(late.group(1), "")));
    }
    return late.appendTail(line).toString();
  }

  private Map<String, String> systemProperties() throws IOException {
    Map<String, String> all = new LinkedHashMap<>(Mojos.map(surefire, "systemProperties"));
    File file = new File(Mojos.text(surefire, "systemPropertiesFile"));
    if (file.isFile()) {
      try (java.io.Reader text =
          Files.newBufferedReader(file.toPath(), StandardCharsets.ISO_8859_1)) {
        addProperties(all, text);
      }
    }
    all.putAll(Mojos.map(surefire, "systemPropertyVariables"));
    if (!Mojos.text(surefire, "promoteUserPropertiesToSystemProperties").equals("false")) {
      session
          .getUserProperties()
          .forEach((key, value) -> all.put(key.toString(), value.toString()));
    }
    // JUnit reads its configuration parameters from system properties as well.
    addProperties(
        all,
        new java.io.StringReader(
            Mojos.map(surefire, "properties").getOrDefault("configurationParameters", "")));
    all.put("basedir", project.getBasedir().getAbsolutePath());
    all.put("localRepository", session.getLocalRepository().getBasedir());
    // Surefire sets these too late for the JVM to heed them, so tests never feel them.
    all.keySet()
        .removeIf(
            key ->
                key.matches(
                    "nopol\\..*|maven\\.(ext\\.class\\.path|build\\.cache\\.enabled)|java\\.library\\.path|file\\.encoding|jdk\\.map\\.althashing\\.threshold|user\\.(language|country|region|variant|dir)"));
    all.replaceAll((key, value) -> withForkNumber(value));
    return all;
  }

  private static void addProperties(Map<String, String> all, java.io.Reader text)
      throws IOException {
    Properties properties = new Properties();
    properties.load(text);
    properties.forEach((key, value) -> all.put(key.toString(), value.toString()));
  }

  private List<String> tags(String parameter) {
    return Arrays.stream(Mojos.text(surefire, parameter).split(",", -1))
        .map(String::trim)
        .collect(Collectors.toList());
  }

  private String absolute(String path) {
    return project.getBasedir().toPath().resolve(path).toString();
  }

  private static String withForkNumber(String text) {
    return text.replaceAll("\\$\\{surefire\\.(forkNumber|threadNumber)}", "1");
  }

  private static IllegalStateException unsupported() {
    return new IllegalStateException(
        "nopol cannot read the settings of this version of Surefire. Use 2.10 to 3.6.");
  }
}
