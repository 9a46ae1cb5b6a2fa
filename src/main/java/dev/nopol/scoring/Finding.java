package dev.nopol.scoring;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Something that speaks for or against a patch. */
public sealed interface Finding permits Doubt, Assurance {
  String name();

  /** For the report; {@code %s} stands for a count of things. */
  String sentence();

  default Reason stated() {
    return new Reason(this, sentence());
  }

  default Reason stated(String count) {
    return new Reason(this, sentence().formatted(count));
  }

  /** Whether a report's sentence states this finding. */
  default boolean isStatedBy(String reported) {
    return reported.matches(Pattern.quote(sentence()).replace("%s", "\\E.+\\Q"));
  }

  static List<Finding> all() {
    return Stream.<Finding>concat(Stream.of(Doubt.values()), Stream.of(Assurance.values()))
        .toList();
  }
}
