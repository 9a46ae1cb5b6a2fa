package dev.nopol.diagnosis.slip;

import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.stmt.SwitchEntry;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.patch.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An old member, those of today's that hold its code, and which statement became which. */
final class Rewrite {
  /** How much like neighbours count, where several statements read the same. */
  private static final double CONTEXT = 0.05;

  final SyntaxNode before;
  private final Map<SyntaxNode, Renames> successors;
  private final Map<SyntaxNode, SyntaxNode> today = new LinkedHashMap<>();
  private final Map<SyntaxNode, Boolean> holdsMovedCode = new HashMap<>();
  private final Set<SyntaxNode> matched = new HashSet<>();
  private final Map<SyntaxNode, List<Token>> heads = new HashMap<>();

  private record Match(SyntaxNode before, SyntaxNode now, double score) {}

  /** Takes the member that has the old one's place first, if there is one. */
  Rewrite(SyntaxNode before, Map<SyntaxNode, Renames> successors) {
    this.before = before;
    this.successors = successors;
    List<Match> matches = new ArrayList<>();
    List<SyntaxNode> statements = statements();
    for (SyntaxNode old : oldStatements()) {
      for (SyntaxNode now : statements) {
        double likeness = likeness(old, now);
        if (likeness >= Likeness.SAME_CODE
            && (old.ast instanceof SwitchEntry) == (now.ast instanceof SwitchEntry)) {
          matches.add(new Match(old, now, likeness + CONTEXT * context(old, now)));
        }
      }
    }
    matches.sort(Comparator.comparingDouble(match -> -match.score()));
    for (Match match : matches) {
      if (!today.containsKey(match.before()) && matched.add(match.now())) {
        today.put(match.before(), match.now());
      }
    }
  }

  List<SyntaxNode> successors() {
    return List.copyOf(successors.keySet());
  }

  List<SyntaxNode> oldStatements() {
    return before.all().stream().filter(SyntaxNode::isStatement).toList();
  }

  List<SyntaxNode> statements() {
    return successors.keySet().stream()
        .flatMap(member -> member.all().stream())
        .filter(SyntaxNode::isStatement)
        .toList();
  }

  /** What an old statement, or the old member, has become. */
  Optional<SyntaxNode> today(SyntaxNode old) {
    return old.equals(before)
        ? successors.keySet().stream().findFirst()
        : Optional.ofNullable(today.get(old));
  }

  boolean isNew(SyntaxNode statement) {
    return !matched.contains(statement);
  }

  /** Old tokens under the names that hold at one of today's places. */
  List<String> words(List<Token> old, SyntaxNode place) {
    return renames(place).words(old);
  }

  String text(String old, SyntaxNode place) {
    return renames(place).apply(old);
  }

  /** Whether today's code lacks most of an old statement, and does not say it in another way. */
  boolean lacks(SyntaxNode old, SyntaxNode place) {
    List<String> missing =
        Likeness.minus(
            words(before.tokens(), place),
            successors.keySet().stream().flatMap(member -> member.words().stream()).toList());
    List<String> own = Likeness.content(words(old.tokens(), place));
    return Likeness.minus(own, missing).size() < Likeness.SAME_CODE * own.size();
  }

  /** The text in place of a range of today's file; it knows where the old code stood. */
  Part part(SyntaxNode place, int start, int end, String text) {
    return Part.of(
        place.file,
        start,
        end,
        text,
        holdsMovedCode.computeIfAbsent(place.member(), this::holdsMovedCode) ? before.file : null);
  }

  /** A helper that the change wrote afresh does not. */
  private boolean holdsMovedCode(SyntaxNode member) {
    SyntaxNode heir = successors().get(0);
    if (member.equals(heir)) {
      return !member.file.equals(before.file);
    }
    List<String> lost = Likeness.minus(words(before.tokens(), member), heir.words());
    List<String> body =
        Likeness.content(
            member.children.stream()
                .filter(child -> !(child.ast instanceof Parameter))
                .flatMap(child -> child.words().stream())
                .toList());
    return Likeness.minus(
                    body,
                    Stream.concat(lost.stream(), member.variables().stream().map(SyntaxNode::name))
                        .toList())
                .size()
            <= Likeness.SAME_CODE * body.size()
        && !(member.ast instanceof FieldDeclaration);
  }

  private Renames renames(SyntaxNode place) {
    return Objects.requireNonNull(successors.get(place.member()));
  }

  private double likeness(SyntaxNode old, SyntaxNode now) {
    return Likeness.of(
        words(heads.computeIfAbsent(old, SyntaxNode::head), now),
        Token.texts(heads.computeIfAbsent(now, SyntaxNode::head)));
  }

  private double context(SyntaxNode old, SyntaxNode now) {
    return likeness(old.owner(), now.owner())
        + IntStream.of(-1, 1)
            .mapToDouble(side -> neighbours(old.sibling(side), now.sibling(side)))
            .average()
            .orElse(0)
        + (words(old.tokens(), now).equals(now.words()) ? 1 : 0);
  }

  private double neighbours(Optional<SyntaxNode> old, Optional<SyntaxNode> now) {
    if (old.isPresent() && now.isPresent()) {
      return likeness(old.get(), now.get());
    }
    return old.isEmpty() && now.isEmpty() ? Likeness.SAME_CODE : 0;
  }
}
