package dev.nopol.backtest.judge;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.type.TypeReference;
import dev.nopol.base.JsonFiles;
import dev.nopol.base.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The recorded verdicts on patches that differ from the true fix in more than form. */
public final class Judgements {
  /** What a patch counts as; an unjudged one is never counted as correct. */
  public enum Verdict {
    CORRECT,
    WRONG,
    UNJUDGED;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One entry of the file.
   *
   * @param patch as in {@link JudgedPatch#patch}
   * @param correct null while it waits for a verdict
   * @param label who or what judged
   */
  public record Judgement(
      String id,
      String patch,
      @Nullable Boolean correct,
      @Nullable String label,
      @Nullable String reason) {}

  private final Path file;
  private final List<Judgement> entries = new ArrayList<>();

  public Judgements(Path file) {
    this(List.of(file));
  }

  /**
   * Reads those of the files that exist. A later one overrules, and the last takes new verdicts.
   */
  public Judgements(List<Path> files) {
    this.file = files.get(files.size() - 1);
    files.stream().filter(Files::exists).map(Judgements::read).forEach(entries::addAll);
  }

  public Verdict on(String id, JudgedPatch proposal) {
    return proposal.matchesFix()
        ? Verdict.CORRECT
        : recorded(id, proposal)
            .map(entry -> Objects.equals(entry.correct(), true) ? Verdict.CORRECT : Verdict.WRONG)
            .orElse(Verdict.UNJUDGED);
  }

  /** The last entry that decides on a patch. */
  public Optional<Judgement> recorded(String id, JudgedPatch proposal) {
    return entries.stream()
        .filter(entry -> isAbout(entry, id, proposal) && entry.correct() != null)
        .reduce((earlier, later) -> later);
  }

  /** Records a verdict in the place of any earlier one. */
  public void record(String id, JudgedPatch proposal, boolean correct, String label, String reason)
      throws IOException {
    if (reason.isBlank()) {
      throw new UserException(
          "A verdict needs its reason. Say why the patch is or is not equivalent to the fix.");
    }
    entries.removeIf(entry -> isAbout(entry, id, proposal));
    entries.add(new Judgement(id, proposal.patch(), correct, label, reason));
    entries.sort(Comparator.comparing(Judgement::id).thenComparing(Judgement::patch));
    JsonFiles.PLAIN.write(file, entries);
  }

  private static List<Judgement> read(Path file) {
    List<Judgement> read = JsonFiles.PLAIN.read(file, new TypeReference<>() {});
    if (read.stream().anyMatch(each -> each == null || each.id() == null || each.patch() == null)) {
      throw new UserException(
          "A verdict in " + file + " lacks its \"id\" or its \"patch\". Give every entry both.");
    }
    return read;
  }

  private static boolean isAbout(Judgement entry, String id, JudgedPatch proposal) {
    return entry.id().equals(id) && entry.patch().equals(proposal.patch());
  }
}
