package dev.nopol.evidence;

import dev.nopol.base.Wording;
import dev.nopol.localize.RankedLine;
import dev.nopol.patch.SourceFile;
import dev.nopol.result.Suspect;
import dev.nopol.source.Sources;
import dev.nopol.testing.SourceLine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The ranked lines as a report shows them. */
public final class Suspects {
  private static final int MOST = 30;

  private Suspects() {}

  /** Among how many lines the suspicion is spread: 1 if the first stands alone. */
  public static double spread(List<RankedLine> ranking) {
    return Math.max(
        1,
        ranking.stream()
            .limit(MOST)
            .mapToDouble(line -> Math.pow(line.score() / ranking.get(0).score(), 2))
            .sum());
  }

  /** The top of the ranking, and every line with an angelic value. */
  public static List<Suspect> of(
      List<RankedLine> ranking, Map<SourceLine, String> angelic, Sources sources) {
    List<Suspect> suspects = new ArrayList<>();
    for (RankedLine line : ranking) {
      String value = angelic.get(line.line());
      Path path = line.line().file();
      if (suspects.size() < (value == null ? MOST : 2 * MOST)
          && sources.moduleOf(path).isPresent()
          && (Files.exists(path) || sources.hasRead(path))) {
        SourceFile file = sources.file(path);
        String code = Wording.shorten(file.text(file.line(line.line().line())).strip());
        suspects.add(
            new Suspect(
                file.name(),
                line.line().line(),
                line.score(),
                line.failing(),
                line.passing(),
                value,
                code));
      }
    }
    return suspects;
  }
}
