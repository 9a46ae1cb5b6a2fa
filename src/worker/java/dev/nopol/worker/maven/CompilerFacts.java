package dev.nopol.worker.maven;

import java.io.File;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.project.MavenProject;

/** Describes how the compiler plugin compiled a module's main sources. */
final class CompilerFacts {
  private CompilerFacts() {}

  static void add(FactSheet facts, Mojo compiler, MavenProject project)
      throws DependencyResolutionRequiredException {
    String encoding = Mojos.text(compiler, "encoding");
    facts.put("encoding", encoding.isEmpty() ? Charset.defaultCharset().name() : encoding);
    facts.put(
        "classes",
        Mojos.get(compiler, "outputDirectory").orElse(project.getBuild().getOutputDirectory()));
    facts.put(
        "javaHome",
        Mojos.javaHome(
            compiler, Mojos.flag(compiler, "fork") ? Mojos.text(compiler, "executable") : ""));
    facts.put(
        "partial",
        Mojos.flag(compiler, "multiReleaseOutput")
            || Mojos.flag(compiler, "skipMain")
            || Mojos.text(compiler, "proc").equals("only")
            || onlyModuleInfo(compiler));
    facts.putList(
        "sourceRoots",
        Mojos.list(compiler, "compileSourceRoots").stream()
            .map(root -> project.getBasedir().toPath().resolve(root))
            .collect(Collectors.toList()));
    facts.putList("classpath", project.getCompileClasspathElements());
  }

  /** This downloads the annotation processors, which a skipped compilation never would. */
  static void addOptions(FactSheet facts, Mojo compiler) {
    facts.putList("options", options(compiler));
    facts.put("optionLine", Mojos.text(compiler, "compilerArgument"));
  }

  private static boolean onlyModuleInfo(Mojo compiler) {
    List<String> includes = Mojos.list(compiler, "includes");
    return !includes.isEmpty()
        && includes.stream().allMatch(include -> include.contains("module-info"));
  }

  private static List<String> options(Mojo compiler) {
    List<String> options = new ArrayList<>();
    String release = Mojos.text(compiler, "release");
    // The plugin itself falls back to -source on JDK 8, which has no --release.
    if (release.isEmpty() || Mojos.javaHome(compiler, "").endsWith("jre")) {
      addPair(options, "-source", release.isEmpty() ? Mojos.text(compiler, "source") : release);
      addPair(options, "-target", release.isEmpty() ? Mojos.text(compiler, "target") : release);
    } else {
      addPair(options, "--release", release);
    }
    if (Mojos.flag(compiler, "parameters")) {
      options.add("-parameters");
    }
    if (Mojos.flag(compiler, "enablePreview")) {
      options.add("--enable-preview");
    }
    if (!Mojos.text(compiler, "proc").isEmpty()) {
      options.add("-proc:" + Mojos.text(compiler, "proc"));
    }
    addPair(options, "-processor", String.join(",", Mojos.list(compiler, "annotationProcessors")));
    addPair(
        options,
        "-processorpath",
        String.join(
            File.pathSeparator,
            Mojos.strings(Mojos.call(compiler, "resolveProcessorPathEntries"))));
    options.addAll(Mojos.list(compiler, "compilerArgs"));
    Mojos.map(compiler, "compilerArguments")
        .forEach(
            (name, value) -> {
              String option = name.startsWith("-") ? name : "-" + name;
              options.addAll(
                  option.startsWith("-A") && !value.isEmpty()
                      ? Collections.singletonList(option + "=" + value)
                      : Arrays.asList(option, value));
            });
    return options;
  }

  private static void addPair(List<String> options, String option, String value) {
    if (!value.isEmpty()) {
      options.add(option);
      options.add(value);
    }
  }
}
