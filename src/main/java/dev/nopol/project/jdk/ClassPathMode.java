package dev.nopol.project.jdk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Lets a project with {@code module-info.java} compile and run on the class path, as we run it. */
public final class ClassPathMode {
  private static final Set<String> MODULE_OPTIONS =
      Set.of(
          "--add-modules",
          "--add-exports",
          "--add-opens",
          "--add-reads",
          "--patch-module",
          "--enable-native-access");

  private ClassPathMode() {}

  /** Restates options for javac or java: only the JDK's modules exist, and our code is in none. */
  public static List<String> options(List<String> words) {
    List<String> restated = new ArrayList<>();
    for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
      String word = each.next();
      String[] parts = word.split("=", 2);
      if (!MODULE_OPTIONS.contains(parts[0]) || (parts.length == 1 && !each.hasNext())) {
        restated.add(word);
        continue;
      }
      String value = value(parts[0], parts.length == 2 ? parts[1] : each.next());
      if (!value.isEmpty()) {
        restated.add(parts[0] + "=" + value);
      }
    }
    return restated;
  }

  /** The options that grant access between modules, as they were, for a run on the module path. */
  public static List<String> accessOptions(List<String> words) {
    List<String> options = new ArrayList<>();
    for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
      String word = each.next();
      if (word.matches("--add-(exports|opens|reads)(=.*)?")) {
        options.add(word.contains("=") || !each.hasNext() ? word : word + "=" + each.next());
      }
    }
    return options;
  }

  /** Writes the service files that stand in for the modules' {@code provides}; whether any do. */
  public static boolean writeServices(List<Path> classpath, Path folder) throws IOException {
    Map<String, List<String>> providers = new TreeMap<>();
    for (Path entry : classpath) {
      if (Files.exists(entry.resolve("module-info.class"))) {
        addProviders(Files.readAllBytes(entry.resolve("module-info.class")), providers);
      }
    }
    for (Map.Entry<String, List<String>> service : providers.entrySet()) {
      Files.write(
          Files.createDirectories(folder.resolve("META-INF/services")).resolve(service.getKey()),
          service.getValue());
    }
    return !providers.isEmpty();
  }

  private static String value(String option, String value) {
    return switch (option) {
      case "--enable-native-access" -> "ALL-UNNAMED";
      case "--add-modules" ->
          Arrays.stream(value.split(",", -1))
              .filter(name -> ofTheJdk(name) || name.equals("ALL-SYSTEM"))
              .collect(Collectors.joining(","));
      case "--add-exports", "--add-opens" ->
          !ofTheJdk(value) ? "" : value.replaceFirst("=(?!java\\.|jdk\\.).*", "=ALL-UNNAMED");
      default -> ofTheJdk(value) ? value : "";
    };
  }

  private static boolean ofTheJdk(String module) {
    return module.startsWith("java.") || module.startsWith("jdk.");
  }

  private static void addProviders(byte[] moduleInfo, Map<String, List<String>> providers) {
    ClassNode descriptor = new ClassNode();
    new ClassReader(moduleInfo).accept(descriptor, 0);
    if (descriptor.module != null && descriptor.module.provides != null) {
      for (var provide : descriptor.module.provides) {
        List<String> known =
            providers.computeIfAbsent(
                provide.service.replace('/', '.'), service -> new ArrayList<>());
        provide.providers.forEach(provider -> known.add(provider.replace('/', '.')));
      }
    }
  }
}
