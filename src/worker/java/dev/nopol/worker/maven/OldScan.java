package dev.nopol.worker.maven;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.maven.plugin.Mojo;
import org.codehaus.plexus.util.DirectoryScanner;

/** Finds the test classes of a Surefire before 2.12, which leaves that to its forked JVM. */
final class OldScan {
  private static final String SUFFIX = ".class";

  private OldScan() {}

  static List<String> classNames(Mojo surefire) {
    File folder = new File(Mojos.text(surefire, "testClassesDirectory"));
    if (!folder.isDirectory()) {
      return new ArrayList<>();
    }
    String named = Mojos.text(surefire, "test");
    DirectoryScanner scanner = new DirectoryScanner();
    scanner.setBasedir(folder);
    if (named.isEmpty()) {
      scanner.setIncludes(
          patterns(Mojos.list(surefire, "includes"), "**/Test*", "**/*Test", "**/*TestCase"));
      scanner.setExcludes(patterns(Mojos.list(surefire, "excludes"), "**/*$*"));
    } else {
      scanner.setIncludes(
          Arrays.stream(named.split(",", -1))
              .map(
                  name ->
                      "**/"
                          + name.trim().replaceFirst("(\\.java)?(#.*)?$", "").replace('.', '/')
                          + SUFFIX)
              .toArray(String[]::new));
    }
    scanner.scan();
    return Arrays.stream(scanner.getIncludedFiles())
        .filter(file -> file.endsWith(SUFFIX))
        .map(file -> file.substring(0, file.length() - SUFFIX.length()))
        .map(file -> file.replace(File.separatorChar, '.'))
        .collect(Collectors.toList());
  }

  private static String[] patterns(List<String> given, String... defaults) {
    return (given.isEmpty() ? Arrays.stream(defaults).map(name -> name + SUFFIX) : given.stream())
        .map(pattern -> pattern.replaceFirst("\\.java$", SUFFIX))
        .toArray(String[]::new);
  }
}
