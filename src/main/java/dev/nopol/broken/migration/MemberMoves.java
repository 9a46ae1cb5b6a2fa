package dev.nopol.broken.migration;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import dev.nopol.broken.migration.MemberDeclaration.Kind;
import dev.nopol.broken.migration.Successor.NewArgument;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The members that a change removed, and those that succeed them. */
final class MemberMoves {
  /** Bodies are alike enough to bear out another sign. */
  private static final double ALIKE = 0.4;

  /** With no other sign, bodies must be the same, or long and nearly so. */
  private static final double NEARLY_THE_SAME = 0.8;

  private static final int LONG_BODY = 25;

  private final TypeMoves types;
  private final Map<String, String> renamedTypes;
  private final NameLikeness likeness;
  private final List<MemberDeclaration> gone = new ArrayList<>();
  private final Map<MemberDeclaration, MemberDeclaration> pairs = new HashMap<>();
  private final Map<MemberDeclaration, Optional<Successor>> successors = new HashMap<>();

  MemberMoves(TypeMoves types, NameLikeness likeness) {
    this.types = types;
    this.renamedTypes = types.renames();
    this.likeness = likeness;
    Map<String, List<MemberDeclaration>> added = new HashMap<>();
    types.after.forEach((name, type) -> added.put(name, type.members()));
    List<MemberDeclaration> homeless = new ArrayList<>();
    for (TypeDeclaration type : types.before.values()) {
      List<MemberDeclaration> fresh =
          added.getOrDefault(types.today(type.name()), new ArrayList<>());
      List<MemberDeclaration> left = type.members();
      left.removeIf(old -> fresh.removeIf(now -> now.key().equals(keyToday(old))));
      gone.addAll(left);
      pairs.putAll(Pairing.take(left, fresh, this::score));
      left.stream().filter(MemberDeclaration::isStatic).forEach(homeless::add);
    }
    List<MemberDeclaration> elsewhere = new ArrayList<>();
    added.values().forEach(elsewhere::addAll);
    elsewhere.removeIf(member -> !member.isStatic());
    pairs.putAll(Pairing.take(homeless, elsewhere, this::score));
  }

  List<MemberDeclaration> gone() {
    return gone;
  }

  /** Those of a name that a class has lost; {@code owner} is the class's name today. */
  List<MemberDeclaration> gone(String owner, Kind kind, String name) {
    return gone.stream()
        .filter(old -> old.kind() == kind && old.name().equals(name))
        .filter(old -> types.today(old.owner().name()).equals(owner))
        .toList();
  }

  Optional<Successor> successor(MemberDeclaration old) {
    return successors.computeIfAbsent(
        old,
        key ->
            Optional.ofNullable(pairs.get(old))
                .map(now -> same(old, now))
                .or(() -> delegate(old))
                .or(() -> twin(old)));
  }

  /** The types of an old member's parameters, under today's names. */
  List<String> parameterTypes(MemberDeclaration old) {
    return old.parameterTypes().stream().map(this::today).toList();
  }

  private String today(String erasedType) {
    String element = erasedType.replace("[]", "");
    return erasedType.replace(element, renamedTypes.getOrDefault(element, element));
  }

  private String keyToday(MemberDeclaration old) {
    return old.kind() == Kind.FIELD
        ? old.name()
        : old.name() + "(" + String.join(", ", parameterTypes(old)) + ")";
  }

  private double score(MemberDeclaration old, MemberDeclaration now) {
    if (old.kind() != now.kind()
        || (old.isStatic() && !now.isStatic())
        || (now.isPrivate() && !old.isPrivate())) {
      return 0;
    }
    int[] from = continued(old, now);
    Map<String, String> renamed = new HashMap<>(renamedTypes);
    renamed.put(old.name(), now.name());
    int kept = 0;
    for (int i = 0; i < from.length; i++) {
      if (from[i] >= 0) {
        renamed.put(old.parameterNames().get(from[i]), now.parameterNames().get(i));
        kept++;
      }
    }
    boolean telling = isTelling(old.body()) && isTelling(now.body());
    String oldCode = Objects.toString(old.body(), "");
    double alike = likeness.of(oldCode, Objects.toString(now.body(), ""), renamed);
    boolean sameShape =
        parameterTypes(old).equals(now.parameterTypes()) && today(old.type()).equals(now.type());
    boolean sameName = old.name().equals(now.name());
    boolean swapped = likeness.swapsUses(old.name(), now.name());
    boolean likeName = NameLikeness.ofNames(old.name(), now.name());
    boolean sameBody =
        telling && alike >= (JavacTrees.tokens(oldCode).size() < LONG_BODY ? 1 : NEARLY_THE_SAME);
    boolean signs;
    if (isMoved(old, now)) {
      signs = sameName ? alike >= ALIKE : (swapped || likeName) && alike >= NEARLY_THE_SAME;
    } else {
      signs =
          sameName
              || sameBody
              || (swapped && (sameShape || alike >= ALIKE))
              || (likeName && sameShape && alike >= (telling ? ALIKE : 1));
    }
    double overlap = (2.0 * kept + 1) / (old.parameters().size() + from.length + 1);
    return signs
        ? alike + overlap + (sameName ? 0.5 : 0) + (swapped ? 1 : 0) + (likeName ? 0.25 : 0)
        : 0;
  }

  /** Whether code says more than {@code return false}, {@code 0} or {@code new ArrayList<>()}. */
  private static boolean isTelling(@Nullable Tree body) {
    return body != null
        && !body.toString()
            .replaceAll("/\\*.*?\\*/", "")
            .matches(
                "[{\\s]*(return |throw )?(true|false|null|this|-?[01]L?|\"\"|new [\\w.<>]+\\(\\))?[;}\\s]*");
  }

  private boolean isMoved(MemberDeclaration old, MemberDeclaration now) {
    return !types.today(old.owner().name()).equals(now.owner().name());
  }

  /** For each new parameter, the old one that it continues, or -1. */
  private int[] continued(MemberDeclaration old, MemberDeclaration now) {
    List<String> oldTypes = parameterTypes(old);
    List<String> newTypes = now.parameterTypes();
    int[] from = now.parameterNames().stream().mapToInt(old.parameterNames()::indexOf).toArray();
    Set<Integer> taken = Arrays.stream(from).boxed().collect(Collectors.toSet());
    for (String type : Set.copyOf(newTypes)) {
      int[] was =
          IntStream.range(0, oldTypes.size())
              .filter(i -> !taken.contains(i) && oldTypes.get(i).equals(type))
              .toArray();
      int[] is =
          IntStream.range(0, from.length)
              .filter(i -> from[i] < 0 && newTypes.get(i).equals(type))
              .toArray();
      for (int i = 0; i < is.length && was.length == is.length; i++) {
        from[is[i]] = was[i];
      }
    }
    return from;
  }

  private Successor same(MemberDeclaration old, MemberDeclaration now) {
    int[] from = continued(old, now);
    List<NewArgument> arguments = new ArrayList<>();
    for (int i = 0; i < from.length; i++) {
      Optional<Template> value =
          from[i] < 0
              ? new OldValues(old, now).of(now.parameterNames().get(i))
              : Optional.of(Template.just(from[i]));
      arguments.add(new NewArgument(from[i], value.orElse(null)));
    }
    return new Successor(old, now, isMoved(old, now), arguments, true);
  }

  /** The member that an old one only called or stood for, as a deprecated one does. */
  private Optional<Successor> delegate(MemberDeclaration old) {
    TypeDeclaration owner = types.after.get(types.today(old.owner().name()));
    Tree value = onlyExpression(old.body());
    if (owner == null
        || value == null
        || (value instanceof MethodInvocationTree) == (old.kind() == Kind.FIELD)) {
      return Optional.empty();
    }
    Tree target = value instanceof MethodInvocationTree call ? call.getMethodSelect() : value;
    List<? extends Tree> passed =
        value instanceof MethodInvocationTree call ? call.getArguments() : List.of();
    boolean isOwn =
        target instanceof IdentifierTree
            || (target instanceof MemberSelectTree select
                && List.of("this", old.owner().simpleName())
                    .contains(select.getExpression().toString()));
    String name =
        JavacTrees.lastName(target).equals("this") ? old.name() : JavacTrees.lastName(target);
    List<NewArgument> arguments =
        passed.stream()
            .map(each -> Template.forCallers(each, old, owner).orElse(null))
            .map(each -> new NewArgument(-1, each))
            .toList();
    return owner.members().stream()
        .filter(now -> isOwn && now.kind() == old.kind() && now.name().equals(name))
        .filter(now -> now.takes(passed.size()) && (!now.isPrivate() || old.isPrivate()))
        .findFirst()
        .map(now -> new Successor(old, now, false, arguments, false));
  }

  /** The one method of its class that has the same signature and body. */
  private Optional<Successor> twin(MemberDeclaration old) {
    List<MemberDeclaration> twins =
        Stream.ofNullable(types.after.get(types.today(old.owner().name())))
            .flatMap(owner -> owner.members().stream())
            .filter(
                now ->
                    old.kind() == Kind.METHOD
                        && now.kind() == Kind.METHOD
                        && !now.isPrivate()
                        && now.isStatic() == old.isStatic())
            .filter(
                now ->
                    now.parameterTypes().equals(parameterTypes(old))
                        && now.parameterNames().equals(old.parameterNames()))
            .filter(
                now ->
                    isTelling(now.body())
                        && String.valueOf(now.body()).equals(String.valueOf(old.body())))
            .toList();
    return twins.stream()
        .findFirst()
        .filter(only -> twins.size() == 1)
        .map(now -> new Successor(old, now, false, same(old, now).arguments(), false));
  }

  private static @Nullable Tree onlyExpression(@Nullable Tree body) {
    if (!(body instanceof BlockTree block)) {
      return body;
    }
    Tree only = block.getStatements().size() == 1 ? block.getStatements().get(0) : null;
    return only instanceof ReturnTree exit
        ? exit.getExpression()
        : only instanceof ExpressionStatementTree call ? call.getExpression() : null;
  }
}
