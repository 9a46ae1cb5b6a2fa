package dev.nopol.secrets;

import dev.nopol.base.FileTrees;
import dev.nopol.secrets.OutsideValue.Kind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Finds the files of a repository that may read an outside value. To read one, code has to name it,
 * so these are the files that spell the name of a variable or property that is set, or the path of
 * a file that exists.
 */
final class Readers {
  /** A shorter value is in a repository by chance, and a shorter prefix names nothing. */
  static final int MIN_TELLING = 4;

  private static final int MAX_LITERAL = 300;
  private static final Pattern OPENS_FILES =
      Pattern.compile(
          "\\b(Files|FileUtils|Paths?)\\.|\\b(File|FileInputStream|FileReader|RandomAccessFile)\\(");
  private static final Pattern WHOLE_ENVIRONMENT =
      Pattern.compile("getenv\\(\\)(?!\\s*\\.(get|contains))");
  private static final Pattern LOOKS_UP_A_NAME =
      Pattern.compile("(?i)env\\b|environment|propert|getInteger|getLong|getBoolean|config|\\$\\{");
  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\$\\{(?:env[.:]|sys:|\\?)?([\\w.-]+)");

  private static final Pattern FILE_NAME = Pattern.compile("\\.?\\w[\\w./-]*");

  private static final Pattern EDITOR_OUTPUT =
      Pattern.compile(
          "(.*/)?(bin|out|build|target|\\.idea|\\.settings)/.*|(.*/)?[^./]*|.*\\.(log|class|jar|iml)");

  /** Folders that tests spell without reading anything private from them. */
  private static final Pattern PUBLIC_PLACE =
      Pattern.compile("/+[^/]*/*|/(dev|sys|usr|bin|lib)/.*|/var/tmp/?");

  private final RepositoryText repository;
  private final Path home;
  private final Path copy;
  private final List<OutsideValue> values;
  private final Map<String, List<OutsideValue>> byName = new HashMap<>();
  private final Map<String, String> ignoredByName = new HashMap<>();
  private final Map<String, OutsideValue> readers = new TreeMap<>();
  private final Set<OutsideValue> named = new HashSet<>();

  /** Takes the user's home folder, and the root of the scratch copy. */
  Readers(RepositoryText repository, List<OutsideValue> values, Path home, Path copy) {
    this.repository = repository;
    this.values = values;
    this.home = home;
    this.copy = copy;
    for (OutsideValue value : values) {
      byName.computeIfAbsent(relaxed(value.name()), name -> new ArrayList<>()).add(value);
    }
    // Editors leave classes and copies of resources in ignored folders too.
    repository.ignored().stream()
        .filter(file -> !EDITOR_OUTPUT.matcher(file).matches())
        .forEach(file -> ignoredByName.put(file.substring(file.lastIndexOf('/') + 1), file));
    repository.files().forEach(this::study);
  }

  /** One outside value for each file that may read any. */
  Map<String, OutsideValue> byFile() {
    return readers;
  }

  /** All that the repository names, with the content of the outside files. */
  Set<OutsideValue> named() {
    return named;
  }

  private void study(String file) {
    boolean code = RepositoryText.isCode(file);
    boolean resource = file.matches("(.*/)?resources/.*\\.(properties|ya?ml|xml|conf|json|toml)");
    if (!code && !resource && !file.matches("(.*/)?(pom\\.xml|[^/]*\\.gradle(\\.kts)?)")) {
      return;
    }
    String text = repository.text(file);
    List<OutsideValue> found = new ArrayList<>();
    if (text.contains("${")) {
      PLACEHOLDER
          .matcher(text)
          .results()
          .forEach(name -> found.addAll(calledSo(name.group(1), text)));
    }
    if (!resource) {
      boolean knowsHome = text.contains("\"user.home\"") || text.contains("\"HOME\"");
      // What lies between two literals is taken for one too, and names nothing.
      for (String literal : text.split("\"", -1)) {
        if (!literal.isEmpty() && literal.length() <= MAX_LITERAL) {
          found.addAll(calledSo(literal, text));
          if (code) {
            fileAt(literal, text, knowsHome).ifPresent(found::add);
          }
        }
      }
    }
    if (code && text.contains("getenv()") && WHOLE_ENVIRONMENT.matcher(text).find()) {
      values.stream()
          .filter(
              value -> value.kind() == Kind.VARIABLE && !value.isOrdinary() && value.looksSecret())
          .forEach(found::add);
    }
    for (OutsideValue value : found) {
      if (isForeign(value)) {
        named.add(value);
        OutsideValue.existingPath(value.text()).map(OutsideValue::file).ifPresent(named::add);
        // What a build file passes on reaches the tests under a name of their own.
        if (code || resource) {
          readers.putIfAbsent(file, value);
        }
      }
    }
  }

  /**
   * Frameworks read {@code api.token} from API_TOKEN, and code puts names together from a prefix.
   */
  private List<OutsideValue> calledSo(String name, String text) {
    List<OutsideValue> candidates =
        name.length() >= MIN_TELLING && name.endsWith("_")
            ? values.stream().filter(value -> value.name().startsWith(name)).toList()
            : byName.getOrDefault(relaxed(name), List.of());
    return candidates.isEmpty()
        ? candidates
        : candidates.stream()
            .filter(value -> value.name().equals(name) || relaxed(name).contains("_"))
            .filter(value -> !value.isOrdinary() || isAskedForByATest(value, text))
            // A plain word such as "tag" is in much code that has no thought of the variable.
            .filter(value -> !name.matches("[a-z]+") || LOOKS_UP_A_NAME.matcher(text).find())
            .toList();
  }

  /** Main code asks for such as PATH to do its work, and a test to use it as an input. */
  private static boolean isAskedForByATest(OutsideValue value, String text) {
    return value.text().length() >= MIN_TELLING
        && text.contains("@Test")
        && text.contains("getenv(\"" + value.name() + "\")");
  }

  /**
   * The outside file or folder that a literal spells: absolutely, from home, or in the checkout.
   */
  private Optional<OutsideValue> fileAt(String literal, String text, boolean knowsHome) {
    String relative =
        literal.substring(literal.startsWith("~/") ? 2 : literal.startsWith("/") ? 1 : 0);
    String leftOut = ignoredByName.get(relative.substring(relative.lastIndexOf('/') + 1));
    if (leftOut != null) {
      return Optional.of(OutsideValue.file(repository.root().resolve(leftOut)));
    }
    Optional<Path> path =
        literal.startsWith("/") && !PUBLIC_PLACE.matcher(literal).matches()
            ? OutsideValue.existingPath(literal)
            : Optional.empty();
    if (path.isEmpty() && knowsHome && FILE_NAME.matcher(relative).matches()) {
      path = OutsideValue.existingPath(home + "/" + relative);
    }
    return path.filter(found -> !isOurs(found) && OPENS_FILES.matcher(text).find())
        .map(OutsideValue::file);
  }

  private boolean isForeign(OutsideValue value) {
    if (value.kind() == Kind.FILE) {
      return true;
    }
    Optional<Path> path = OutsideValue.existingPath(value.text());
    if (path.isPresent()) {
      // Builds tell their tests of folders such as the local repository.
      return !isOurs(path.get())
          && (value.kind() == Kind.VARIABLE || !Files.isDirectory(path.get()));
    }
    if (value.text().startsWith(copy.toString())) {
      return false;
    }
    return value.text().length() >= MIN_TELLING
        ? !repository.holdsWord(value.text())
        : !repository.anyFile(file -> !RepositoryText.isCode(file) && defines(file, value));
  }

  private boolean defines(String file, OutsideValue value) {
    String text = repository.text(file);
    return text.contains(value.name())
        && Pattern.compile(
                Pattern.quote(value.name()) + "\\W{1,8}" + Pattern.quote(value.text()) + "(?!\\w)")
            .matcher(text)
            .find();
  }

  private boolean isOurs(Path path) {
    Path real = FileTrees.real(path);
    return real.startsWith(copy)
        || (real.startsWith(repository.root())
            && !repository.ignored().contains(FileTrees.relative(repository.root(), real)));
  }

  private static String relaxed(String name) {
    return name.toLowerCase(Locale.ROOT).replace('.', '_').replace('-', '_');
  }
}
