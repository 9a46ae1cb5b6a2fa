package dev.nopol.github.publish;

import dev.nopol.result.Patch;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * The hidden first line by which a later run knows what an earlier one posted. This is a stored
 * format: what is on GitHub today must stay readable, so a change needs a new version.
 *
 * @param kind "pull", "suggestion", "change", "reply" or "scan"
 * @param key which one of its kind
 * @param content a fingerprint of what was found
 * @param workflow the ID of the workflow that failed, or empty
 * @param withdrawn whether we closed or replaced it ourselves
 */
record Marker(String kind, String key, String content, String workflow, boolean withdrawn) {
  private static final Pattern FORMAT =
      Pattern.compile(
          "<!-- nopol:v1 kind=(\\w+) key=(\\w*) content=(\\w*) workflow=(\\d*) state=(live|withdrawn) -->");

  /** Only the very start counts, where no text of the project can stand. */
  static Optional<Marker> of(@Nullable String body) {
    Matcher marker = FORMAT.matcher(Objects.requireNonNullElse(body, ""));
    return marker.lookingAt()
        ? Optional.of(
            new Marker(
                marker.group(1),
                marker.group(2),
                marker.group(3),
                marker.group(4),
                marker.group(5).equals("withdrawn")))
        : Optional.empty();
  }

  /** The same for the same change, even after the lines above it have moved. */
  static String fingerprint(Patch patch) {
    return hash(
        patch.edits().stream()
            .map(
                edit ->
                    edit.file()
                        + "\n"
                        + (edit.oldLines() + "\n" + edit.newLines()).replaceAll("[ \t]", ""))
            .sorted()
            .collect(Collectors.joining("\n")));
  }

  static String hash(String text) {
    return DigestUtils.sha256Hex(text).substring(0, 16);
  }

  /** Whether a body was posted for the same purpose as this marker, whatever was found then. */
  boolean marks(@Nullable String body) {
    return of(body).filter(other -> other.kind.equals(kind) && other.key.equals(key)).isPresent();
  }

  String above(String markdown) {
    return "<!-- nopol:v1 kind=%s key=%s content=%s workflow=%s state=%s -->\n%s"
        .formatted(kind, key, content, workflow, withdrawn ? "withdrawn" : "live", markdown);
  }

  /** Like {@link #above}, with a second hidden line that names the commit. */
  String about(String commit, String markdown) {
    return above(commitLine(commit) + "\n" + markdown);
  }

  /** False as well for a body that names no commit. */
  static boolean isAbout(String body, String commit) {
    return body.lines().skip(1).limit(1).anyMatch(commitLine(commit)::equals);
  }

  private static String commitLine(String commit) {
    return "<!-- nopol:commit " + commit + " -->";
  }

  /** A marked body as withdrawn, with the reason above its old text. */
  static String withdraw(String body, String reason) {
    Marker old = of(body).orElseThrow();
    return new Marker(old.kind, old.key, old.content, old.workflow, true)
        .above("> " + reason + "\n\n" + FORMAT.matcher(body).replaceFirst("").strip());
  }
}
