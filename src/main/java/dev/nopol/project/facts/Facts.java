package dev.nopol.project.facts;

import dev.nopol.base.FileTrees;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** What our code inside Maven or Gradle wrote down; a list's items are separated by NUL. */
public record Facts(Properties values) {
  /** The facts in a folder whose file names end so, in the order they were written. */
  static List<Facts> in(Path folder, String suffix) throws IOException {
    List<Facts> all = new ArrayList<>();
    for (Path file : FileTrees.files(folder, suffix)) {
      Properties values = new Properties();
      try (InputStream stream = Files.newInputStream(file)) {
        values.load(stream);
      }
      all.add(new Facts(values));
    }
    return all;
  }

  /** Empty if absent. */
  String text(String key) {
    return values.getProperty(key, "");
  }

  boolean flag(String key) {
    return Boolean.parseBoolean(text(key));
  }

  Path path(String key) {
    return FileTrees.real(Path.of(text(key)));
  }

  List<String> list(String key) {
    return Arrays.stream(text(key).split("\0", -1)).filter(item -> !item.isEmpty()).toList();
  }

  List<Path> paths(String key) {
    return list(key).stream().map(item -> FileTrees.real(Path.of(item))).distinct().toList();
  }

  Map<String, String> map(String key) {
    Map<String, String> entries = new TreeMap<>();
    for (String name : values.stringPropertyNames()) {
      if (name.startsWith(key + ".")) {
        entries.put(name.substring(key.length() + 1), text(name));
      }
    }
    return entries;
  }
}
