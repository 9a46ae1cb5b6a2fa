package dev.nopol.proof;

import dev.nopol.base.Budget;
import dev.nopol.base.Deadline;
import dev.nopol.base.Debug;
import dev.nopol.base.Parallel;
import dev.nopol.base.TempFolder;
import dev.nopol.patch.Proposal;
import dev.nopol.project.Build;
import dev.nopol.testing.confinement.Confinement;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Has the project's build judge the leading patch while new inputs are tried and it is proved on
 * the compiled source. It works in a copy of its own, since all of that reads the unchanged one.
 */
public final class EarlyBuild implements AutoCloseable {
  private final Build build;
  private final Confinement confinement;
  private final Deadline deadline;
  private int startsLeft;

  private @Nullable Attempt latest;

  /** {@code beside} is false if no two runs of tests may overlap. */
  public EarlyBuild(Build build, Confinement confinement, boolean beside, Deadline deadline) {
    this.build = build;
    this.confinement = confinement;
    this.deadline = deadline;
    this.startsLeft = beside ? Budget.EARLY_BUILDS : 0;
  }

  /** Drops the patch that has led so far, unless this is the same. */
  public void begin(Proposal text) {
    if (latest == null || !latest.isFor(text)) {
      close();
      latest = startsLeft-- > 0 ? new Attempt(text) : null;
    }
  }

  /** Waits for the answer; empty if the build was not on this patch, or came to nothing. */
  Optional<PatchedBuild.Answer> answerOn(Proposal text) {
    try {
      return latest != null && latest.isFor(text) ? latest.answer.join() : Optional.empty();
    } finally {
      close();
    }
  }

  @Override
  public void close() {
    if (latest != null) {
      latest.stop();
      latest = null;
    }
  }

  private final class Attempt {
    private final Proposal text;
    private final CompletableFuture<Void> unwanted = new CompletableFuture<>();
    private final CompletableFuture<Optional<PatchedBuild.Answer>> answer;

    Attempt(Proposal text) {
      this.text = text;
      this.answer = CompletableFuture.supplyAsync(this::ask, Parallel.daemon("early-build"));
    }

    boolean isFor(Proposal other) {
      return text.replacements().equals(other.replacements());
    }

    void stop() {
      unwanted.complete(null);
      answer.join();
    }

    private Optional<PatchedBuild.Answer> ask() {
      try (TempFolder folder = TempFolder.create()) {
        return build.twinIn(folder.path()).flatMap(this::askTwin);
      } catch (IOException | RuntimeException stoppedOrFailed) {
        // If the patch still leads in the end, the build is asked in the usual way.
        Debug.log(() -> "early build: " + stoppedOrFailed);
        return Optional.empty();
      }
    }

    private Optional<PatchedBuild.Answer> askTwin(Build.Twin twin) {
      try (Build second = twin.build()) {
        CompletableFuture<Void> unused = unwanted.thenRun(second::close);
        Debug.log(() -> "early build: begun");
        return new PatchedBuild(second, confinement, twin.places(), deadline).judge(text);
      }
    }
  }
}
