package dev.nopol.broken;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nopol.base.Wording;
import dev.nopol.git.ChangedFile;
import dev.nopol.git.Diffs;
import dev.nopol.result.Hunk;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of a build file in which only a dependency's version changed.
 *
 * @param name the artifact, or else the property that holds its version
 */
public record VersionChange(String name, String from, String to, String file, int line) {
  private static final Pattern BUILD_FILE =
      Pattern.compile(
          "(^|/)(pom\\.xml|gradle\\.properties)$|\\.(gradle(\\.kts)?|versions\\.toml)$");
  private static final Pattern VERSION =
      Pattern.compile("(?<=[>:'\"]|= ?)\\d[\\w.+-]*(?=[<'\"@]|\\s*$)");
  private static final Pattern OPEN_ARTIFACT =
      Pattern.compile("(?s).*<(dependency|parent|plugin)>((?:(?!</\\1>).)*+)");
  private static final Pattern ARTIFACT_ID = Pattern.compile("<artifactId>\\s*([^<\\s]+)");

  /** The artifact in Gradle's notations, or else the name before a value. */
  private static final List<Pattern> NAMES =
      List.of(
          Pattern.compile("['\"][\\w.-]+:([\\w.-]+)[:'\"]"),
          Pattern.compile("\\b(?:name *[:=]|id) *\\(?['\"]([\\w.-]+)['\"]"),
          Pattern.compile("<([\\w.-]*(?i:version)[\\w.-]*)>$"),
          Pattern.compile("([\\w.-]+) *= *['\"]?$"));

  private static final Pattern OF_THE_PROJECT =
      Pattern.compile("(?i)(project|java|jdk|jvm)?[._-]?version|.*compatibility|jvmTarget");

  public static List<VersionChange> in(List<ChangedFile> change) {
    List<VersionChange> found = new ArrayList<>();
    for (ChangedFile file : change) {
      if (BUILD_FILE.matcher(file.path()).find() && file.before() != null && file.after() != null) {
        List<String> old = new String(file.before(), UTF_8).lines().toList();
        List<String> now = new String(file.after(), UTF_8).lines().toList();
        for (Diffs.Difference run : Diffs.between(old, now)) {
          int count = Math.min(run.end() - run.start(), run.oldEnd() - run.oldStart());
          for (int i = 0; i < count; i++) {
            of(file.path(), old.get(run.oldStart() + i), now, run.start() + i)
                .ifPresent(found::add);
          }
        }
      }
    }
    return found;
  }

  public boolean liesIn(Hunk hunk) {
    return hunk.file().equals(file)
        && line >= hunk.line()
        && line < hunk.line() + hunk.newLines().size();
  }

  /** Without a full stop. */
  public String sentence() {
    return "%s went from %s to %s"
        .formatted(Wording.code(name), Wording.code(from), Wording.code(to));
  }

  private static Optional<VersionChange> of(String file, String old, List<String> now, int index) {
    String line = now.get(index);
    if (!VERSION.matcher(old).replaceAll("").equals(VERSION.matcher(line).replaceAll(""))) {
      return Optional.empty();
    }
    Matcher was = VERSION.matcher(old);
    for (MatchResult is : VERSION.matcher(line).results().toList()) {
      if (was.find() && !was.group().equals(is.group())) {
        String lead = line.substring(0, is.start());
        String whole = String.join("\n", now);
        int offset = now.stream().limit(index).mapToInt(each -> each.length() + 1).sum();
        return (lead.endsWith("<version>")
                ? artifactAt(whole, offset + is.start())
                : userOfProperty(whole, lead).or(() -> namedIn(lead)))
            .map(name -> new VersionChange(name, was.group(), is.group(), file, index + 1));
      }
    }
    return Optional.empty();
  }

  /** Empty for the project's own version. */
  private static Optional<String> artifactAt(String pom, int offset) {
    Matcher open = OPEN_ARTIFACT.matcher(pom.substring(0, offset));
    Matcher id = ARTIFACT_ID.matcher(pom);
    return open.matches() && id.find(open.start(2)) ? Optional.of(id.group(1)) : Optional.empty();
  }

  private static Optional<String> userOfProperty(String pom, String lead) {
    int use = pom.indexOf("<version>${" + lead.replaceAll(".*<|>$", "") + "}");
    return use < 0 ? Optional.empty() : artifactAt(pom, use);
  }

  private static Optional<String> namedIn(String lead) {
    return NAMES.stream()
        .flatMap(pattern -> pattern.matcher(lead).results())
        .map(name -> name.group(1))
        .findFirst()
        .filter(OF_THE_PROJECT.asMatchPredicate().negate());
  }
}
