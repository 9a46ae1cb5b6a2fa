package dev.nopol.broken;

import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Build;
import dev.nopol.result.Confidence;
import dev.nopol.result.Edit;
import dev.nopol.result.Evidence;
import dev.nopol.result.Patch;
import dev.nopol.scoring.Features;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The edits made to the scratch copy so far, and the reasons for them. */
final class Draft {
  private static final Pattern ONLY_IMPORTS =
      Pattern.compile("(?:[\\s\\uFEFF]++|import\\s[^;]++;)*+");

  private final Map<String, Edited> files = new LinkedHashMap<>();
  private final Map<String, Confidence> reasons = new LinkedHashMap<>();

  private record Edited(SourceFile original, String text, Edit.Kind kind) {}

  /** Writes a file's new text, and says whether it is new. Formatting keeps an earlier kind. */
  boolean write(SourceFile file, String text, Edit.Kind kind) throws IOException {
    if (text.equals(text(file))) {
      return false;
    }
    Edited earlier = files.getOrDefault(file.name(), new Edited(file, text, kind));
    files.put(
        file.name(),
        new Edited(earlier.original(), text, kind == Edit.Kind.FORMAT ? earlier.kind() : kind));
    Files.writeString(file.path(), text, file.charset());
    return true;
  }

  String text(SourceFile file) {
    Edited edited = files.get(file.name());
    return edited == null ? file.text() : edited.text();
  }

  List<SourceFile> files() {
    return files.values().stream().map(Edited::original).toList();
  }

  /** The patch is as sure as the least sure of its reasons. */
  void because(String sentence, Confidence confidence) {
    reasons.merge(sentence, confidence, (one, other) -> one.atLeast(other) ? other : one);
  }

  Patch provedBy(Build.Verdict verdict, List<String> stillFailing, boolean byTheBuild) {
    verdict.reservations().forEach(doubt -> because(doubt, Confidence.LOW));
    List<Replacement> replacements = new ArrayList<>();
    for (Edited file : files.values()) {
      Replacement.between(file.original(), file.text(), file.kind())
          .forEach(run -> replacements.add(withItsOwnKind(run)));
      if (file.text().contains("\r") != file.original().text().contains("\r")) {
        because("It changes line ends, which git may have converted on checkout.", Confidence.LOW);
      }
    }

    Proposal proposal = new Proposal(generator(), replacements, Features.NONE);
    List<String> sentences = List.copyOf(reasons.keySet());
    Evidence evidence =
        new Evidence(
            List.of(),
            stillFailing,
            verdict.testsRun() - verdict.failedTests().size(),
            byTheBuild,
            null,
            sentences,
            List.of(),
            null,
            null,
            false,
            sentences.stream().filter(each -> reasons.get(each) == Confidence.LOW).toList(),
            List.of(),
            List.of());
    return new Patch(
        proposal.edits(),
        proposal.diff(),
        proposal.charset().name(),
        "search",
        reasons.values().stream().min(Comparator.naturalOrder()).orElseThrow(),
        0,
        evidence,
        null,
        proposal.generator(),
        Map.of());
  }

  private String generator() {
    Set<Edit.Kind> kinds = files.values().stream().map(Edited::kind).collect(Collectors.toSet());
    return kinds.contains(OutsideMend.KIND)
        ? "outside"
        : kinds.equals(Set.of(Edit.Kind.FORMAT)) ? "formatter" : "migration";
  }

  private static Replacement withItsOwnKind(Replacement run) {
    boolean ofImports = ONLY_IMPORTS.matcher(run.before() + run.after()).matches();
    return run.kind() == Edit.Kind.RENAME && ofImports
        ? Replacement.of(run.file(), run.span(), run.edit().text(), Edit.Kind.IMPORT)
        : run;
  }
}
