package dev.nopol.broken.migration;

import dev.nopol.result.Confidence;
import java.util.List;
import java.util.Map;

/**
 * The sources with a change carried through, as far as that goes without a guess.
 *
 * @param texts the new text of each edited file
 * @param steps what was carried through, each once
 * @param obstacles a sentence for each thing that would have taken a guess
 */
public record MigrationOutput(Map<String, String> texts, List<Step> steps, List<String> obstacles) {

  /** One rename, move, signature or import, with a sentence that says so. */
  public record Step(Basis basis, String sentence) {}

  /** What an edit rests on. */
  public enum Basis {
    /** The declaration is the same but for its name or place, or the change's own uses say so. */
    RENAME(Confidence.HIGH),
    /** The project imports the name elsewhere, or declares it. */
    KNOWN_IMPORT(Confidence.HIGH),
    /** The class path and the JDK have one class of that name that fits. */
    ONLY_IMPORT(Confidence.MEDIUM),
    /** The arguments are the old ones, fewer or in a new order, or the old body shows them. */
    SIGNATURE(Confidence.MEDIUM),
    /** An import that a file outside the change lacks. */
    UNEXPLAINED(Confidence.LOW);

    public final Confidence confidence;

    Basis(Confidence confidence) {
      this.confidence = confidence;
    }
  }
}
