package dev.nopol.secrets;

import dev.nopol.base.FileTrees;
import dev.nopol.git.IgnoredFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The text that a repository holds, which whoever reads a report may see anyway. */
public final class RepositoryText {
  public static final RepositoryText NONE = new RepositoryText(Path.of(""), Set.of(), Set.of());

  private static final int MAX_FILE_BYTES = 2 << 20;
  private static final Pattern CODE = Pattern.compile("\\.(java|kt|groovy|scala)$");

  private final Path root;
  private final Set<String> files;
  private final Set<String> ignored;
  private final Map<String, String> texts = new ConcurrentHashMap<>();

  /**
   * Takes paths from the root.
   *
   * @param root the user's checkout, since the copy gets build output and patches
   * @param ignored those of {@code files} that are not the repository's, such as {@code .env} or a
   *     link to the outside
   */
  RepositoryText(Path root, Collection<String> files, Set<String> ignored) {
    this.root = root;
    this.ignored = ignored;
    this.files = new TreeSet<>(files);
    this.files.removeAll(ignored);
  }

  /**
   * The files of a fresh copy, as the checkout has them.
   *
   * @param tracked empty outside git, where hidden files such as {@code .env} count as ignored
   */
  public static RepositoryText of(Path checkout, Path copy, Set<String> tracked)
      throws IOException {
    List<Path> paths = FileTrees.files(copy, "");
    List<String> files = paths.stream().map(file -> FileTrees.relative(copy, file)).toList();
    Set<String> ignored =
        new HashSet<>(
            tracked.isEmpty()
                ? files.stream().filter(file -> file.matches("(.*/)?\\.[^/]*")).toList()
                : IgnoredFiles.among(
                    files.stream().filter(file -> !tracked.contains(file)).toList(), checkout));
    paths.stream()
        .filter(file -> Files.isSymbolicLink(file) && !FileTrees.real(file).startsWith(copy))
        .forEach(file -> ignored.add(FileTrees.relative(copy, file)));
    return new RepositoryText(checkout, files, ignored);
  }

  static boolean isCode(String file) {
    return CODE.matcher(file).find();
  }

  Path root() {
    return root;
  }

  Set<String> files() {
    return files;
  }

  Set<String> ignored() {
    return ignored;
  }

  /** Empty for what is not a plain file of the repository. */
  String text(String file) {
    return files.contains(file) ? texts.computeIfAbsent(file, this::read) : "";
  }

  /** Whether a file's name or content has the text. */
  boolean holds(String part) {
    return anyFile(file -> file.contains(part) || text(file).contains(part));
  }

  /** The same, but not as a piece of a longer word or number. */
  boolean holdsWord(String word) {
    return anyFile(file -> hasWord(file, word) || hasWord(text(file), word));
  }

  boolean anyFile(Predicate<String> test) {
    return files.stream().anyMatch(test);
  }

  static boolean hasWord(String text, String word) {
    for (int at = text.indexOf(word);
        at >= 0 && at < text.length();
        at = text.indexOf(word, at + 1)) {
      if (!isWordPart(text, at - 1) && !isWordPart(text, at + word.length())) {
        return true;
      }
    }
    return false;
  }

  static boolean isWordPart(String text, int index) {
    return index >= 0 && index < text.length() && Character.isLetterOrDigit(text.charAt(index));
  }

  private String read(String file) {
    try {
      Path path = root.resolve(file);
      return Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
              && Files.size(path) <= MAX_FILE_BYTES
          ? new String(Files.readAllBytes(path), StandardCharsets.UTF_8)
          : "";
    } catch (IOException | InvalidPathException goneOrUnnameable) {
      return "";
    }
  }
}
