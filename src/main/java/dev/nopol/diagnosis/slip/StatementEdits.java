package dev.nopol.diagnosis.slip;

import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.SwitchEntry;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.slip.TreeEdit.Kind;
import dev.nopol.patch.TextEdit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes back what a rewrite did to whole statements: lost, moved, unwrapped or added them. */
final class StatementEdits {
  private final Rewrite rewrite;
  private final List<TreeEdit> edits = new ArrayList<>();

  /** Above or below one of today's statements. */
  private record Gap(SyntaxNode statement, boolean below) {
    TextEdit filledWith(String text) {
      return below ? StatementText.after(statement, text) : StatementText.before(statement, text);
    }

    /** Whether another statement stands on this side already. */
    boolean holds(SyntaxNode other) {
      return statement.siblings().contains(other)
          && (below ? other.start >= statement.start : other.start <= statement.start);
    }
  }

  private StatementEdits(Rewrite rewrite) {
    this.rewrite = rewrite;
  }

  static List<TreeEdit> of(Rewrite rewrite) {
    StatementEdits found = new StatementEdits(rewrite);
    for (SyntaxNode old : rewrite.oldStatements()) {
      Optional<SyntaxNode> now = rewrite.today(old);
      if (now.isPresent()) {
        found.moveBack(old, now.get());
        found.restoreElse(old, now.get());
      } else {
        found.rewrap(old);
      }
      found.insert(old);
      found.refill(old);
    }
    rewrite.statements().stream()
        .filter(now -> rewrite.isNew(now) && now.isInList())
        .forEach(found::remove);
    return found.edits;
  }

  /** A lost statement alone, and with the lost ones that followed it. */
  private void insert(SyntaxNode old) {
    for (Gap gap : gapsFor(old)) {
      Predicate<SyntaxNode> lost = statement -> rewrite.lacks(statement, gap.statement());
      List<SyntaxNode> run =
          old.siblings().stream().dropWhile(other -> !other.equals(old)).takeWhile(lost).toList();
      for (SyntaxNode last : run.isEmpty() ? run : List.of(old, run.get(run.size() - 1))) {
        String text = rewrite.text(StatementText.of(old, last), gap.statement());
        edits.add(TreeEdit.of(Kind.RESTORES, part(gap.statement(), gap.filledWith(text))));
      }
    }
  }

  /** The statements of a block that is now empty, and so has no gap beside another. */
  private void refill(SyntaxNode old) {
    List<SyntaxNode> lost = old.siblings();
    for (SyntaxNode owner :
        lost.get(0).equals(old)
            ? rewrite.today(old.owner()).stream().toList()
            : List.<SyntaxNode>of()) {
      String text = rewrite.text(StatementText.of(old, lost.get(lost.size() - 1)), owner);
      owner.all().stream()
          .filter(
              block ->
                  block.ast instanceof BlockStmt
                      && block.text().matches("\\{\\s*}")
                      && block.owner().equals(owner))
          .forEach(
              block ->
                  replace(
                      Kind.RESTORES,
                      owner,
                      block.start,
                      block.end,
                      StatementText.block(old, text)));
    }
  }

  private void moveBack(SyntaxNode old, SyntaxNode now) {
    for (Gap gap : gapsFor(old)) {
      SyntaxNode beside = gap.statement();
      if (now.isInList()
          && !gap.holds(now)
          && beside.member().equals(now.member())
          && beside.upwards().noneMatch(now::equals)
          && isOutOfPlace(old, now)) {
        edits.add(
            TreeEdit.of(
                Kind.RESTORES,
                part(now, StatementText.without(now)),
                part(beside, gap.filledWith(StatementText.of(now, now)))));
      }
    }
  }

  private boolean isOutOfPlace(SyntaxNode old, SyntaxNode now) {
    return !rewrite.today(old.owner()).equals(Optional.of(now.owner()))
        || neighbours(old).anyMatch(gap -> !gap.holds(now));
  }

  /**
   * Beside its old neighbours, or the statements now around them; else at the ends of its block.
   */
  private List<Gap> gapsFor(SyntaxNode old) {
    List<Gap> beside =
        neighbours(old)
            .flatMap(gap -> gap.statement().upwards().map(outer -> new Gap(outer, gap.below())))
            .toList();
    Stream<Gap> ends =
        rewrite.today(old.owner()).stream()
            .flatMap(owner -> owner.innerStatements().stream())
            .flatMap(now -> Stream.of(new Gap(now, false), new Gap(now, true)))
            .filter(
                gap ->
                    beside.isEmpty()
                        || Stream.of(old, gap.statement())
                            .allMatch(each -> each.sibling(gap.below() ? 1 : -1).isEmpty()));
    return Stream.concat(beside.stream(), ends)
        .filter(
            gap ->
                gap.statement().isInList()
                    && (gap.statement().ast instanceof SwitchEntry)
                        == (old.ast instanceof SwitchEntry))
        .distinct()
        // An extracted method may have other callers, which never ran the lost statement.
        .sorted(
            Comparator.comparing(
                gap -> !gap.statement().member().equals(rewrite.successors().get(0))))
        .toList();
  }

  /** The nearest statement on either side that is still there. */
  private Stream<Gap> neighbours(SyntaxNode old) {
    return Stream.of(-1, 1)
        .flatMap(
            side ->
                Stream.iterate(
                        old.sibling(side),
                        Optional::isPresent,
                        other -> other.orElseThrow().sibling(side))
                    .flatMap(other -> other.flatMap(rewrite::today).stream())
                    .limit(1)
                    .map(now -> new Gap(now, side < 0)));
  }

  /** The {@code if}, {@code try} or loop that stood around statements which are still there. */
  private void rewrap(SyntaxNode old) {
    Optional<SyntaxNode> body =
        old.children.stream()
            .filter(child -> child.isStatement() || child.ast instanceof BlockStmt)
            .findFirst();
    List<SyntaxNode> kept = body.map(this::survivors).orElse(List.of());
    if (!kept.isEmpty()) {
      SyntaxNode first = kept.get(0);
      String whole = old.source.text();
      String text =
          rewrite.text(whole.substring(old.start, body.orElseThrow().start), first)
              + StatementText.block(first, StatementText.of(first, kept.get(kept.size() - 1)))
              + rewrite.text(
                  whole
                      .substring(body.orElseThrow().end, old.end)
                      .replaceAll("\\R" + Pattern.quote(StatementText.indent(old)), "\n"),
                  first);
      replace(Kind.RESTORES, first, first.start, kept.get(kept.size() - 1).end, text);
    }
  }

  /** What has become of a branch's statements, as far as they still stand side by side. */
  private List<SyntaxNode> survivors(SyntaxNode branch) {
    List<SyntaxNode> kept =
        (branch.isStatement() ? List.of(branch) : branch.innerStatements())
            .stream()
                .flatMap(old -> rewrite.today(old).stream())
                .sorted(Comparator.comparingInt(now -> now.start))
                .toList();
    return kept.stream().filter(now -> kept.get(0).siblings().contains(now)).toList();
  }

  private void restoreElse(SyntaxNode old, SyntaxNode now) {
    if (!(old.ast instanceof IfStmt then && now.ast instanceof IfStmt today)
        || then.hasElseBranch() == today.hasElseBranch()) {
      return;
    } else if (today.hasElseBranch()) {
      SyntaxNode branch = now.child(today.getElseStmt().orElseThrow());
      List<SyntaxNode> inner = branch.isStatement() ? List.of(branch) : branch.innerStatements();
      if (!inner.isEmpty()) {
        replace(
            Kind.RESTORES,
            now,
            now.child(today.getThenStmt()).end,
            now.end,
            "\n" + StatementText.of(inner.get(0), inner.get(inner.size() - 1)));
      }
      return;
    }
    SyntaxNode branch = old.child(then.getElseStmt().orElseThrow());
    List<SyntaxNode> kept =
        survivors(branch).stream()
            .filter(other -> new Gap(now, true).holds(other) && !other.equals(now))
            .toList();
    if (kept.isEmpty()) {
      replace(
          Kind.RESTORES,
          now,
          now.end,
          now.end,
          " else " + rewrite.text(StatementText.of(branch, branch), now));
    } else {
      SyntaxNode last = kept.get(kept.size() - 1);
      String text = StatementText.of(now.sibling(1).orElseThrow(), last);
      boolean chains = branch.ast instanceof IfStmt && now.sibling(1).equals(Optional.of(last));
      replace(
          Kind.RESTORES,
          now,
          now.end,
          last.end,
          " else " + (chains ? text : StatementText.block(now, text)));
    }
  }

  /** A new statement, or only the new {@code if} around old ones. */
  private void remove(SyntaxNode now) {
    List<SyntaxNode> inner = now.innerStatements();
    if (now.siblings().size() == 1 && now.owner().isStatement() && rewrite.isNew(now.owner())) {
      // It would leave a new `if` or loop empty, which then has to go as a whole.
      return;
    } else if (now.all().stream().filter(SyntaxNode::isStatement).allMatch(rewrite::isNew)) {
      boolean isJump = Likeness.content(now.words()).size() == 1;
      edits.add(
          TreeEdit.of(
              isJump ? Kind.RESTORES : Kind.REVERTS, part(now, StatementText.without(now))));
    } else if (now.ast instanceof IfStmt today && !today.hasElseBranch()) {
      replace(
          Kind.REVERTS,
          now,
          now.start,
          now.end,
          StatementText.of(inner.get(0), inner.get(inner.size() - 1)));
    }
  }

  private void replace(Kind kind, SyntaxNode place, int start, int end, String text) {
    edits.add(TreeEdit.of(kind, rewrite.part(place, start, end, StatementText.at(place, text))));
  }

  private Part part(SyntaxNode place, TextEdit edit) {
    return rewrite.part(place, edit.span().start(), edit.span().end(), edit.text());
  }
}
