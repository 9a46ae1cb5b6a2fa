package dev.nopol.project;

import dev.nopol.base.UserException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A flat YAML mapping whose every complaint names the line. No object is ever constructed. */
final class YamlSettings {
  private static final int SIZE_LIMIT = 1 << 20;
  private static final int LINES_TO_LOOK_BACK = 20;

  private final String name;
  private final String source;
  private final Map<String, Node> values = new HashMap<>();

  private YamlSettings(String name, String source) {
    this.name = name;
    this.source = source;
  }

  static byte[] bytesOf(Path file, String name) {
    if (!Files.isRegularFile(file) || file.toFile().length() > SIZE_LIMIT) {
      throw notASmallFile(name);
    }
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  static YamlSettings parse(byte[] content, String name, List<String> keys) {
    YamlSettings settings = new YamlSettings(name, decode(content, name));
    Node document = settings.compose();
    if (document instanceof MappingNode mapping) {
      mapping.getValue().forEach(entry -> settings.add(entry, keys));
    } else if (document != null && !isAbsent(document)) {
      throw settings.mistake(document, "expected lines of the form 'key: value'");
    }
    return settings;
  }

  /** A list's items; a single text in its place is taken apart by {@code split}. */
  List<String> list(String key, Function<String, List<String>> split) {
    Node node = values.get(key);
    if (node == null || isAbsent(node)) {
      return List.of();
    }
    if (node instanceof SequenceNode items) {
      return items.getValue().stream()
          .filter(item -> !isAbsent(item))
          .map(item -> text(item, key, "a list of texts"))
          .toList();
    }
    return text(node, key, "a list of texts")
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .flatMap(line -> split.apply(line).stream())
        .toList();
  }

  <T> @Nullable T value(String key, String expected, Function<String, Optional<T>> parser) {
    Node node = values.get(key);
    if (node == null || isAbsent(node)) {
      return null;
    }
    String text = text(node, key, expected);
    return parser
        .apply(text)
        .orElseThrow(
            () -> mistake(node, "'" + key + "' must be " + expected + ", not '" + text + "'"));
  }

  /** A list of words from a closed set; null if the key is not given. */
  <T> @Nullable List<T> choices(String key, Map<String, T> choices) {
    Node node = values.get(key);
    if (node == null || isAbsent(node)) {
      return null;
    }
    String expected =
        "'" + key + "' must list one or more of " + String.join(", ", choices.keySet());
    List<Node> items = node instanceof SequenceNode list ? list.getValue() : List.of(node);
    List<T> chosen = new ArrayList<>();
    for (Node item : items) {
      for (String word : text(item, key, "a list of words").split("[,\\s]+", -1)) {
        T choice = choices.get(word.toLowerCase(Locale.ROOT));
        if (choice != null) {
          chosen.add(choice);
        } else if (!word.isEmpty()) {
          throw mistake(item, expected + ", not '" + word + "'");
        }
      }
    }
    if (chosen.isEmpty()) {
      throw mistake(node, expected);
    }
    return chosen;
  }

  private static String decode(byte[] content, String name) {
    if (content.length > SIZE_LIMIT) {
      throw notASmallFile(name);
    }
    try (BOMInputStream bytes =
        BOMInputStream.builder()
            .setByteArray(content)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get()) {
      // Bytes of another code page do no harm in a comment, so only values are checked for them.
      String encoding = Objects.requireNonNullElse(bytes.getBOMCharsetName(), "UTF-8");
      // After a pasted no-break space, a list's items would pass for one text.
      return new String(bytes.readAllBytes(), Charset.forName(encoding))
          .replaceAll("(?m)^( *-)\\h", "$1 ");
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private @Nullable Node compose() {
    try {
      return new Yaml(new LoaderOptions()).compose(new StringReader(source));
    } catch (MarkedYAMLException e) {
      String hint =
          String.valueOf(e.getMessage()).contains("alias")
              ? "Put quotes around a value that starts with *"
              : "Correct the YAML";
      // A missing colon is noticed only on the next line.
      boolean late = String.valueOf(e.getProblem()).contains("expected ':'");
      int line = (late ? e.getContextMark() : e.getProblemMark()).getLine();
      throw mistake(line, e.getProblem() + ". " + lookAlikeNear(line).orElse(hint));
    } catch (YAMLException e) {
      throw unreadable(name, e);
    }
  }

  private void add(NodeTuple entry, List<String> keys) {
    String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "";
    if (!keys.contains(key)) {
      throw mistake(
          entry.getKeyNode(), "unknown key '" + key + "'. The keys are " + String.join(", ", keys));
    }
    if (values.put(key, entry.getValueNode()) != null) {
      throw mistake(entry.getKeyNode(), "'" + key + "' is given twice. Keep one");
    }
  }

  private String text(Node node, String key, String expected) {
    if (node instanceof ScalarNode scalar) {
      if (scalar.getValue().contains("\uFFFD")) {
        throw mistake(node, "this value is not UTF-8. Save the file as UTF-8");
      }
      return (scalar.isPlain() ? LookAlikes.asMeant(scalar.getValue()) : scalar.getValue()).strip();
    }
    throw mistake(node, "'" + key + "' must be " + expected);
  }

  private static boolean isAbsent(Node node) {
    return node.getTag().equals(Tag.NULL)
        || (node instanceof ScalarNode scalar && scalar.getValue().isBlank());
  }

  private UserException mistake(Node node, String problem) {
    int line = node.getStartMark().getLine();
    return mistake(line, problem + lookAlikeIn(line).map(found -> ". " + found).orElse(""));
  }

  /** Lines count from 0, as the parser's do. */
  private UserException mistake(int line, String problem) {
    return new UserException(name + ", line " + (line + 1) + ": " + problem + ".");
  }

  /** A line that a false space has spoilt may be noticed only further down. */
  private Optional<String> lookAlikeNear(int line) {
    Optional<String> found = lookAlikeIn(line);
    for (int above = line - 1;
        above >= Math.max(0, line - LINES_TO_LOOK_BACK) && found.isEmpty();
        above--) {
      String place = "In line " + (above + 1) + ", c";
      found = lookAlikeIn(above).map(sentence -> place + sentence.substring(1));
    }
    return found;
  }

  private Optional<String> lookAlikeIn(int line) {
    return source
        .lines()
        .skip(line)
        .findFirst()
        .flatMap(text -> LookAlikes.in(text.replaceFirst("(^|[ \t])#.*", "")));
  }

  private static UserException notASmallFile(String name) {
    return new UserException(
        name + " is not a file of at most 1 MB. Check the path of the configuration.");
  }

  private static UserException unreadable(String name, Exception cause) {
    return new UserException(
        name + " cannot be read as text (" + cause.getMessage() + "). Save it as UTF-8.", cause);
  }
}
