package dev.nopol.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Logic;
import dev.nopol.github.verify.Refusal;
import dev.nopol.github.verify.VerifiedPatch;
import dev.nopol.patch.Proposal;
import dev.nopol.result.Confidence;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import dev.nopol.scoring.Features;
import dev.nopol.source.rewrites.Variant;
import dev.nopol.source.text.ChangeWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The action publishes only edits of shapes that it knows, so every shape written here must be one.
 */
class PublishableTest {
  private static final String PATH = "src/main/java/example/Shapes.java";

  @Test
  void theActionAcceptsAnEditOfEveryKindAtEverySite(@TempDir Path folder) throws IOException {
    Fixture fixture = new Fixture(folder, Fixture.TEXT);
    List<Change> changes = new ArrayList<>();
    for (Site site : fixture.sites()) {
      if (site.isCondition()) {
        changes.add(new Change(site, Logic.not(site.original()), 0));
      }
      Set<String> kinds = new HashSet<>();
      for (int action = 0; action < site.jumps().size(); action++) {
        if (kinds.add(site.jumps().get(action).describe().replaceFirst(" .*", ""))) {
          changes.add(new Change(site, Expr.Literal.TRUE, action));
        }
      }
    }
    assertThat(changes).hasSizeGreaterThan(100);
    assertThat(refused(changes)).isEmpty();
  }

  @Test
  void theActionAcceptsWhatEachRewriterMakesOfValues(@TempDir Path folder) throws IOException {
    List<Change> changes = new ArrayList<>();
    Map<Object, Integer> counts = new HashMap<>();
    for (Site site : new Fixture(folder, Fixture.TEXT).valueSites()) {
      Set<Object> kinds = new HashSet<>();
      for (int action = 0; action < site.variants().size(); action++) {
        Variant variant = site.variants().get(action);
        if (variant.kind() == Edit.Kind.VALUE
            && kinds.add(variant.generator())
            && counts.merge(variant.generator(), 1, Integer::sum) <= 25) {
          changes.add(new Change(site, Expr.Literal.TRUE, action));
        }
      }
    }

    assertThat(changes).hasSizeGreaterThan(100);
    assertThat(refused(changes)).isEmpty();
  }

  private static List<String> refused(List<Change> changes) throws IOException {
    List<String> refused = new ArrayList<>();
    for (Change change : changes) {
      try {
        VerifiedPatch.of(
            asPatch(change), path -> Optional.of(Fixture.TEXT.getBytes(StandardCharsets.UTF_8)));
      } catch (Refusal refusal) {
        refused.add(change + ": " + refusal.getMessage());
      }
    }
    return refused;
  }

  private static Patch asPatch(Change change) {
    List<Edit> edits =
        new Proposal("", ChangeWriter.withImports(change), Features.NONE)
            .edits().stream()
                .map(
                    edit ->
                        new Edit(
                            edit.kind(),
                            PATH,
                            edit.line(),
                            edit.before(),
                            edit.after(),
                            edit.oldLines(),
                            edit.newLines()))
                .toList();
    return new Patch(edits, "", "UTF-8", "search", Confidence.HIGH, 0, null, null, null, Map.of());
  }
}
