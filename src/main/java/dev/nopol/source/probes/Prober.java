package dev.nopol.source.probes;

import dev.nopol.base.Budget;
import dev.nopol.base.Debug;
import dev.nopol.expression.Expr;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Module;
import dev.nopol.source.Jump;
import dev.nopol.source.Site;
import dev.nopol.source.rewrites.Variant;
import dev.nopol.testing.Compilation;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestBench;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import spoon.reflect.declaration.CtMethod;
import spoon.reflect.declaration.CtTypeMember;

/** Compiles probes into files, giving up whatever part of a probe the compiler rejects. */
public final class Prober {

  /** The sites whose probes are in the overlay, and the files that could not be compiled. */
  public record Probed(
      List<Site> sites, @Nullable Overlay overlay, Map<SourceFile, String> failures) {}

  private final Map<Integer, Site> sites = new TreeMap<>();
  private final Map<SourceFile, String> failures = new LinkedHashMap<>();

  private Prober(List<Site> found) {
    found.forEach(site -> sites.put(site.id(), site));
  }

  public static Probed probe(TestBench bench, Module module, List<Site> found) {
    return new Prober(found).compile(bench, module);
  }

  private Probed compile(TestBench bench, Module module) {
    for (int round = 1; !sites.isEmpty(); round++) {
      Map<Path, List<Site>> byFile =
          sites.values().stream()
              .collect(
                  Collectors.groupingBy(s -> s.file().path(), TreeMap::new, Collectors.toList()));
      Map<Path, ProbeWriter> writers = new HashMap<>();
      Map<Path, String> texts = new TreeMap<>();
      byFile.forEach(
          (path, inFile) -> {
            ProbeWriter writer = new ProbeWriter(inFile.get(0).file(), inFile);
            writers.put(path, writer);
            texts.put(path, writer.text());
          });
      Compilation compilation = bench.compile(module, texts);
      if (compilation.overlay() != null) {
        return new Probed(List.copyOf(sites.values()), compilation.overlay(), failures);
      }
      Set<Object> narrowed = new HashSet<>();
      // What follows a syntax error is mostly its echo.
      boolean isSyntax =
          compilation.errors().get(0).code().matches(".*(expected|illegal\\.start|not\\.stmt).*");
      for (Compilation.CompileError error :
          isSyntax ? compilation.errors().subList(0, 1) : compilation.errors()) {
        Debug.log(() -> "probe rejected in " + error.file() + ": " + error.message());
        ProbeWriter writer = writers.get(error.file());
        if (writer == null || round >= Budget.PROBE_COMPILATIONS) {
          byFile.forEach(
              (path, inFile) -> {
                if (writer == null || path.equals(error.file())) {
                  giveUp(inFile, error);
                }
              });
        } else {
          retreat(writer, Objects.requireNonNull(byFile.get(error.file())), error, narrowed, round);
        }
      }
    }
    return new Probed(List.of(), null, failures);
  }

  private void retreat(
      ProbeWriter writer,
      List<Site> inFile,
      Compilation.CompileError error,
      Set<Object> narrowed,
      int round) {
    ProbeWriter.Piece piece = writer.pieceAt(error.offset()).orElse(null);
    if (piece != null) {
      // Variants can clash as a group, and the compiler then blames whichever stands first.
      boolean keepsFailing =
          piece.site().isValue() && round > Budget.COMPILATIONS_FOR_SINGLE_VARIANTS;
      update(piece.site(), site -> keepsFailing ? null : without(site, piece.part()));
      return;
    }
    int offset = writer.originalOffset(error.offset());
    List<Site> near = inFile.stream().filter(site -> site.scope.member().contains(offset)).toList();
    if (near.isEmpty()) {
      // An unassigned final field is reported where it is declared.
      near =
          inFile.stream()
              .filter(site -> !(site.element.getParent(CtTypeMember.class) instanceof CtMethod))
              .toList();
    }
    if (near.isEmpty()) {
      giveUp(inFile, error);
    } else if (narrowed.add(near.get(0))) {
      if (near.stream().anyMatch(site -> site.variants().size() > 1)) {
        narrowVariants(near, error);
      } else {
        narrow(near);
      }
    }
  }

  /** The probes disturbed their method's flow or size: drops the likeliest cause that is left. */
  private void narrow(List<Site> inMember) {
    boolean skips =
        inMember.stream().anyMatch(site -> site.jumps().stream().anyMatch(Jump::isSkip));
    boolean statements = inMember.stream().anyMatch(Site::isStatement);
    boolean assigning =
        inMember.stream().anyMatch(s -> s.isCondition() && !s.condition().assignments().isEmpty());
    for (Site site : inMember) {
      if (skips) {
        update(site, current -> current.withoutJumps(Jump::isSkip));
      } else if (assigning
          ? site.isCondition() && !site.condition().assignments().isEmpty()
          : !statements || site.isStatement()) {
        sites.remove(site.id());
      }
    }
  }

  /** A method is too large, or a variant has disturbed its flow. */
  private void narrowVariants(List<Site> inMember, Compilation.CompileError error) {
    Predicate<Variant> changesFlow = Variant::changesTheFlow;
    boolean byFlow =
        !error.code().contains("limit")
            && inMember.stream().flatMap(site -> site.variants().stream()).anyMatch(changesFlow);
    for (Site site : inMember) {
      update(
          site,
          current ->
              current.withVariants(
                  byFlow
                      ? current.variants().stream().filter(changesFlow.negate()).toList()
                      : current.variants().subList(0, (current.variants().size() + 1) / 2)));
    }
  }

  private static @Nullable Site without(Site site, @Nullable Object part) {
    if (part instanceof Variant variant) {
      return site.withVariants(
          site.variants().stream().filter(each -> !each.edit().equals(variant.edit())).toList());
    }
    if (part instanceof Expr.Variable variable) {
      return site.withScope(site.scope.without(variable));
    }
    return part instanceof Jump jump ? site.withoutJumps(jump::equals) : null;
  }

  private void update(Site known, Function<Site, @Nullable Site> change) {
    Site current = sites.remove(known.id());
    Site changed = current == null ? null : change.apply(current);
    if (changed != null
        && changed.scope.covers(changed.original())
        && (changed.isCondition() || !changed.jumps().isEmpty() || !changed.variants().isEmpty())) {
      sites.put(changed.id(), changed);
    }
  }

  private void giveUp(List<Site> inFile, Compilation.CompileError error) {
    inFile.forEach(site -> sites.remove(site.id()));
    failures.putIfAbsent(inFile.get(0).file(), error.message());
  }
}
