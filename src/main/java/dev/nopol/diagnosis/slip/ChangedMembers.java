package dev.nopol.diagnosis.slip;

import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.FileText;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The members of some changed files, then and now, and where the code of each old one went. */
final class ChangedMembers {
  /** Code counts as moved by its runs of this many tokens. */
  private static final int RUN = 3;

  /** Fewer runs than this are alike by chance. */
  private static final int FEWEST_MOVED_RUNS = 6;

  /** Matching takes the square of a member's size. */
  private static final int MOST_TOKENS = 5000;

  final List<SyntaxNode> members;
  private final Map<List<String>, SyntaxNode> before;
  private final Map<List<String>, SyntaxNode> now;
  private final Set<String> gone;
  private final Set<String> come;

  /** For each changed member, the runs of tokens that its other version lacks. */
  private final Map<SyntaxNode, Set<List<String>>> ownRuns = new HashMap<>();

  ChangedMembers(List<EditedFile> files) {
    before = parse(files, EditedFile::before);
    now = parse(files, EditedFile::now);
    members = List.copyOf(now.values());
    gone = onlyIn(before, now);
    come = onlyIn(now, before);
  }

  /** Whether no changed file had a member of that name. */
  boolean isNewName(SyntaxNode member) {
    return come.contains(member.name());
  }

  /** The rewrites whose code now stands in a member that matters. */
  List<Rewrite> rewrites(Predicate<SyntaxNode> matters) {
    List<SyntaxNode> changed = changed(now, before);
    return changed(before, now).stream()
        .flatMap(
            old ->
                Stream.of(successors(old, changed))
                    .filter(successors -> successors.stream().anyMatch(matters))
                    .map(successors -> new Rewrite(old, renames(old, successors))))
        .toList();
  }

  /** The member in its place, those that repeat what it lost, and the new ones that they use. */
  private List<SyntaxNode> successors(SyntaxNode old, List<SyntaxNode> changed) {
    Set<SyntaxNode> found = new LinkedHashSet<>();
    Optional.ofNullable(now.get(key(old))).ifPresent(found::add);
    List<SyntaxNode> fresh =
        changed.stream().filter(member -> !before.containsKey(key(member))).toList();
    if (found.isEmpty()) {
      fresh.stream()
          .filter(member -> member.name().equals(old.name()) || isRenamedField(old, member))
          .max(Comparator.comparingDouble(member -> Likeness.of(old.words(), member.words())))
          .ifPresent(found::add);
    }
    changed.stream().filter(member -> repeats(member, old)).forEach(found::add);
    for (int size = 0; size < found.size(); ) {
      size = found.size();
      Set<String> used =
          found.stream().flatMap(member -> member.words().stream()).collect(Collectors.toSet());
      fresh.stream().filter(member -> used.contains(member.name())).forEach(found::add);
    }
    return List.copyOf(found);
  }

  private boolean isRenamedField(SyntaxNode old, SyntaxNode member) {
    return old.ast instanceof FieldDeclaration
        && member.ast instanceof FieldDeclaration
        && member.file.equals(old.file)
        && isNewName(member)
        && Likeness.of(old.words(), member.words()) > Likeness.SAME_CODE;
  }

  /** The same edit in two like members moves nothing, as neither gains what the other lost. */
  private boolean repeats(SyntaxNode member, SyntaxNode old) {
    Set<List<String>> lost = runsOnlyIn(old, now);
    Set<List<String>> gained = runsOnlyIn(member, before);
    long shared = gained.stream().filter(lost::contains).count();
    return shared >= Math.max(FEWEST_MOVED_RUNS, Math.min(lost.size(), gained.size()) / RUN);
  }

  private Set<List<String>> runsOnlyIn(
      SyntaxNode member, Map<List<String>, SyntaxNode> otherVersion) {
    return ownRuns.computeIfAbsent(
        member,
        key -> {
          Set<List<String>> runs = runs(member);
          Optional.ofNullable(otherVersion.get(key(member)))
              .map(ChangedMembers::runs)
              .ifPresent(runs::removeAll);
          return runs;
        });
  }

  private static Set<List<String>> runs(SyntaxNode member) {
    Set<String> variables =
        member.variables().stream().map(SyntaxNode::name).collect(Collectors.toSet());
    List<String> words =
        member.words().stream().map(word -> variables.contains(word) ? "" : word).toList();
    return IntStream.rangeClosed(RUN, words.size())
        .mapToObj(end -> words.subList(end - RUN, end))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private Map<SyntaxNode, Renames> renames(SyntaxNode old, List<SyntaxNode> successors) {
    Map<SyntaxNode, Renames> renames = new LinkedHashMap<>();
    successors.forEach(
        member ->
            renames.put(
                member, Renames.between(old, member, gone, come, passedTo(member, successors))));
    return renames;
  }

  private static Map<String, String> passedTo(SyntaxNode method, List<SyntaxNode> callers) {
    List<SyntaxNode> parameters =
        method.children.stream().filter(child -> child.ast instanceof Parameter).toList();
    Map<String, String> passed = new HashMap<>();
    callers.stream()
        .flatMap(caller -> caller.all().stream())
        .filter(call -> call.ast instanceof MethodCallExpr && call.name().equals(method.name()))
        .map(SyntaxNode::arguments)
        .filter(arguments -> arguments.size() == parameters.size())
        .forEach(
            arguments ->
                IntStream.range(0, arguments.size())
                    .forEach(i -> passed.put(parameters.get(i).name(), arguments.get(i).text())));
    return passed;
  }

  private static List<SyntaxNode> changed(
      Map<List<String>, SyntaxNode> version, Map<List<String>, SyntaxNode> other) {
    return version.values().stream()
        .filter(member -> member.tokens().size() <= MOST_TOKENS)
        .filter(
            member ->
                !Optional.ofNullable(other.get(key(member)))
                    .map(SyntaxNode::words)
                    .equals(Optional.of(member.words())))
        .toList();
  }

  private static Set<String> onlyIn(
      Map<List<String>, SyntaxNode> version, Map<List<String>, SyntaxNode> other) {
    Set<String> names =
        version.values().stream()
            .map(SyntaxNode::name)
            .collect(Collectors.toCollection(HashSet::new));
    other.values().forEach(member -> names.remove(member.name()));
    return names;
  }

  private static Map<List<String>, SyntaxNode> parse(
      List<EditedFile> files, Function<EditedFile, FileText> version) {
    Map<List<String>, SyntaxNode> members = new LinkedHashMap<>();
    files.forEach(
        file ->
            SyntaxNode.membersOf(file, version.apply(file))
                .forEach(member -> members.putIfAbsent(key(member), member)));
    return members;
  }

  static String typeOf(SyntaxNode member) {
    return ((TypeDeclaration<?>) member.ast.getParentNode().orElseThrow()).getNameAsString();
  }

  private static List<String> key(SyntaxNode member) {
    String signature =
        member.ast instanceof CallableDeclaration<?> method
            ? method.getSignature().asString()
            : member.ast.getClass().getSimpleName() + " " + member.name();
    return List.of(member.file.path(), typeOf(member), signature);
  }
}
