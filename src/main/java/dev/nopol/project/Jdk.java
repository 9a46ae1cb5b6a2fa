package dev.nopol.project;

import dev.nopol.base.FileTrees;
import dev.nopol.base.UserException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes.Name;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An installed JDK; {@code version} is its feature release, such as 8 or 21. */
public record Jdk(Path home, int version) {
  /** Without the optimizing compiler frames are larger, and a long expression needs many. */
  public static final String STACK_FOR_JAVAC = "-Xss16m";

  private static final int WITHOUT_MODULES = 8;
  private static final Pattern RELEASE = Pattern.compile("JAVA_VERSION=\"(?:1\\.)?(\\d+)");

  /** The user's choice, or else the JDK that their own build would use. */
  static Jdk chosen(@Nullable Path home) {
    if (home != null) {
      return at(home)
          .orElseThrow(
              () ->
                  new UserException(
                      home
                          + " is not a JDK: it has no bin/javac. Give --java-home the folder of one."));
    }
    return Stream.of(System.getenv("JAVA_HOME"), System.getProperty("java.home"))
        .filter(Objects::nonNull)
        .flatMap(path -> at(Path.of(path)).stream())
        .findFirst()
        .or(() -> installed().stream().max(Comparator.comparingInt(Jdk::version)))
        .orElseThrow(
            () ->
                new UserException(
                    "No JDK was found, only a Java runtime. Install a JDK and set JAVA_HOME."));
  }

  /** The JDKs in the usual places, oldest first. */
  public static List<Jdk> installed() {
    String user = System.getProperty("user.home");
    Stream<Path> collected =
        Stream.of(
                "/usr/lib/jvm",
                "/usr/java",
                "/opt/java",
                "/Library/Java/JavaVirtualMachines",
                user + "/Library/Java/JavaVirtualMachines",
                user + "/.sdkman/candidates/java",
                user + "/.jdks",
                user + "/.gradle/jdks")
            .flatMap(folder -> Stream.ofNullable(new File(folder).listFiles()))
            .flatMap(Arrays::stream)
            .map(File::toPath);
    // GitHub's runners and setup-java name theirs so: JAVA_HOME_21_X64.
    Stream<Path> named =
        System.getenv().entrySet().stream()
            .filter(entry -> entry.getKey().startsWith("JAVA_HOME"))
            .map(entry -> Path.of(entry.getValue()));
    return Stream.concat(named, collected)
        .flatMap(home -> at(home).stream())
        .distinct()
        .sorted(Comparator.comparingInt(Jdk::version).thenComparing(Jdk::home))
        .toList();
  }

  /** Also takes the JRE inside a JDK 8, and a macOS bundle. */
  public static Optional<Jdk> at(Path folder) {
    Path real = FileTrees.real(folder);
    return Stream.of(
            real,
            real.resolve("Contents/Home"),
            real.endsWith("jre") ? real.resolve("..").normalize() : real)
        .filter(
            home ->
                Files.exists(home.resolve("bin/javac"))
                    || Files.exists(home.resolve("bin/javac.exe")))
        .findFirst()
        .map(home -> new Jdk(home, readVersion(home)));
  }

  public boolean hasModules() {
    return version > WITHOUT_MODULES;
  }

  /** Makes this the JDK of a command and of what that starts. */
  public ProcessBuilder use(ProcessBuilder command) {
    command.environment().put("JAVA_HOME", home.toString());
    command
        .environment()
        .merge(
            "PATH", home.resolve("bin").toString(), (path, bin) -> bin + File.pathSeparator + path);
    return command;
  }

  private static int readVersion(Path home) {
    try {
      Matcher release = RELEASE.matcher(Files.readString(home.resolve("release")));
      return release.find() ? Integer.parseInt(release.group(1)) : versionOfImage(home);
    } catch (IOException noReleaseFile) {
      return versionOfImage(home);
    }
  }

  /** Some packagers, such as conda-forge, leave the release file out. */
  private static int versionOfImage(Path home) {
    try (JarFile reader = new JarFile(home.resolve("lib/jrt-fs.jar").toFile())) {
      return Stream.ofNullable(reader.getManifest())
          .map(manifest -> manifest.getMainAttributes().getValue(Name.SPECIFICATION_VERSION))
          .filter(version -> version != null && version.matches("\\d{1,3}"))
          .map(Integer::valueOf)
          .findFirst()
          .orElse(WITHOUT_MODULES);
    } catch (IOException noImage) {
      return WITHOUT_MODULES;
    }
  }
}
