package dev.nopol.github.publish;

import dev.nopol.github.api.Api;
import dev.nopol.github.api.ApiError;
import dev.nopol.github.runner.Log;
import java.io.IOException;
import org.apache.commons.lang3.StringUtils;
import org.kohsuke.github.GHCommitState;

/**
 * Our one line among a commit's checks. It is always a success: any other state would hold up those
 * who merge only when all checks are green.
 */
public record CommitStatus(Api api, Log log, String directory, String reportUrl) {
  private static final int MAX_DESCRIPTION = 140;

  /** A job without the permission does the rest of its work as ever. */
  public void put(String commit, String sentence) {
    String context = directory.isEmpty() ? "Nopol" : "Nopol (" + directory + ")";
    String description = description(sentence);
    try {
      // GitHub shows only the latest status of a context.
      api.repeatable(
          () ->
              api.repository()
                  .createCommitStatus(
                      commit, GHCommitState.SUCCESS, reportUrl, description, context));
    } catch (IOException e) {
      log.info("The commit gets no status. " + ApiError.of(e).explain("statuses: write"));
    }
  }

  /** GitHub shows it as plain text, and refuses a character of four bytes. */
  private static String description(String sentence) {
    String plain =
        sentence.replace("`", "").replaceAll("[\\p{C}\\p{Z}\\x{10000}-\\x{10FFFF}]", " ");
    return StringUtils.abbreviate(StringUtils.normalizeSpace(plain), "…", MAX_DESCRIPTION);
  }
}
