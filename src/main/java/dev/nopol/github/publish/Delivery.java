package dev.nopol.github.publish;

import dev.nopol.report.Markup;
import org.kohsuke.github.GHPullRequest;

/**
 * What became of a finding.
 *
 * @param markdown a sentence for the reply and the job summary, or empty
 * @param blocked whether a setting or an outage stood in the way
 * @param pull the number of the pull request that has the patch, or 0
 * @param url that pull request's address, or empty
 */
public record Delivery(String markdown, boolean blocked, int pull, String url) {
  public static final Delivery NONE = note("");

  public static Delivery note(String markdown) {
    return new Delivery(markdown, false, 0, "");
  }

  static Delivery blocked(String markdown) {
    return new Delivery(markdown, true, 0, "");
  }

  static Delivery in(GHPullRequest pull, String markdown) {
    return new Delivery(markdown, false, pull.getNumber(), pull.getHtmlUrl().toString());
  }

  static String link(GHPullRequest pull) {
    return "[pull request " + pull.getNumber() + "](" + pull.getHtmlUrl() + ")";
  }

  Delivery and(Delivery other) {
    Delivery withPull = pull != 0 ? this : other;
    return new Delivery(
        Markup.join(markdown, other.markdown),
        blocked || other.blocked,
        withPull.pull,
        withPull.url);
  }
}
