package dev.nopol.git;

import java.time.Instant;
import java.util.List;

/** A commit of the user's history; {@code id} and {@code parents} are full SHAs. */
public record Revision(String id, List<String> parents, Instant time, String message) {
  public String subject() {
    return message.strip().lines().findFirst().orElse("");
  }
}
