package dev.nopol.broken.migration;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.nopol.broken.migration.MigrationOutput.Basis;
import dev.nopol.broken.migration.MigrationOutput.Step;
import dev.nopol.patch.ImportList;
import dev.nopol.patch.ImportList.Import;
import dev.nopol.patch.JavaNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Imports a name where only one class or static member can be meant.
 *
 * @param earlier the file before the change; null if it is new or has not changed
 * @param explained whether the change, or what was carried through, wrote in this file
 */
record MissingImports(
    KnownClasses known,
    List<String> libraries,
    @Nullable ParsedSource earlier,
    boolean explained,
    CheckedSource checked,
    FileRepair repair) {

  /** Takes all unresolved uses of one simple name. */
  void mend(String name, List<TreePath> uses) throws IOException {
    ImportList own = new ImportList(repair.text());
    if (own.of(name).isPresent() || !(uses.get(0).getLeaf() instanceof IdentifierTree)) {
      return;
    }
    Set<String> declared = Character.isUpperCase(name.charAt(0)) ? known.inProject(name) : Set.of();
    if (declared.stream().anyMatch(own::covers)) {
      return; // It is in a file of another name, which javac finds only in a whole compilation.
    }
    Set<String> imported = new TreeSet<>();
    known
        .imports()
        .map(each -> concrete(each, name))
        .filter(Objects::nonNull)
        .forEach(imported::add);
    List<ImportList> witnesses =
        Stream.concat(Stream.ofNullable(earlier), repair.lenders.stream())
            .map(source -> new ImportList(source.text()))
            .toList();
    Set<String> all = new TreeSet<>(imported);
    all.addAll(declared);
    witnesses.forEach(witness -> witness.of(name).ifPresent(all::add));
    all.addAll(known.inLibraries(name, libraries));
    // A class that some file imports statically is one whose other members would be imported too.
    Stream.concat(
            known.imports().filter(Import::isStatic),
            witnesses.stream().flatMap(each -> each.all().stream()).filter(Import::isStatic))
        .forEach(each -> all.add(ImportList.STATIC + each.from() + "." + name));
    List<String> fitting = new ArrayList<>(all);
    fitting.removeIf(
        candidate -> own.covers(candidate) || !uses.stream().allMatch(use -> fits(candidate, use)));
    fitting.removeIf(
        candidate ->
            fitting.contains(candidate.replace(ImportList.STATIC, ""))
                && candidate.startsWith(ImportList.STATIC));

    Predicate<String> familiar =
        candidate -> imported.contains(candidate) || declared.contains(candidate);
    List<String> left =
        narrow(fitting, candidate -> witnesses.stream().anyMatch(each -> each.covers(candidate)));
    left =
        narrow(
            left,
            familiar.or(
                candidate ->
                    candidate.startsWith(ImportList.STATIC) && importsBeside(own, candidate)));
    if (left.stream().allMatch(familiar.or(candidate -> candidate.startsWith(ImportList.STATIC)))) {
      left = narrow(left, candidate -> importsBeside(own, candidate));
    }
    if (left.size() == 1) {
      String found = left.get(0);
      Basis basis = familiar.test(found) ? Basis.KNOWN_IMPORT : Basis.ONLY_IMPORT;
      String missing = "`import " + found + "` is missing";
      repair.addImport(
          explained
              ? new Step(basis, missing + ".")
              : new Step(Basis.UNEXPLAINED, missing + ", and no recent change explains that."),
          found);
    } else if (!left.isEmpty()) {
      repair.obstacles.add(
          "`"
              + name
              + "` needs an import, and may be "
              + left.stream()
                  .map(each -> "`" + each.replace(ImportList.STATIC, "") + "`")
                  .collect(Collectors.joining(" or "))
              + ".");
    }
  }

  /** What an import would make of the name; null if it is about another. */
  private static @Nullable String concrete(Import each, String name) {
    return each.simpleName().equals(name) || each.simpleName().equals("*")
        ? JavaNames.qualifier(each.name()) + "." + name
        : null;
  }

  private static boolean importsBeside(ImportList own, String candidate) {
    return own.all().stream()
        .anyMatch(each -> JavaNames.qualifier(each.name()).equals(JavaNames.qualifier(candidate)));
  }

  private static List<String> narrow(List<String> candidates, Predicate<String> preferred) {
    return candidates.stream().anyMatch(preferred)
        ? candidates.stream().filter(preferred).toList()
        : candidates;
  }

  private boolean fits(String candidate, TreePath use) {
    Tree outer = JavacTrees.parent(use);
    MethodInvocationTree call =
        outer instanceof MethodInvocationTree invocation
                && invocation.getMethodSelect().equals(use.getLeaf())
            ? invocation
            : null;
    if (!candidate.startsWith(ImportList.STATIC)) {
      return call == null
          && checked
              .typeNamed(candidate)
              .filter(type -> isVisible(type) && fits(type, use))
              .isPresent();
    }
    String member = candidate.substring(ImportList.STATIC.length());
    return checked.typeNamed(JavaNames.qualifier(member)).stream()
        .flatMap(owner -> staticMembers(owner, JavaNames.simpleName(member)))
        .anyMatch(
            found ->
                found instanceof ExecutableElement method
                    ? call != null
                        && (method.isVarArgs()
                            || method.getParameters().size() == call.getArguments().size())
                    : call == null && found.getKind().isField());
  }

  private boolean fits(TypeElement type, TreePath use) {
    Tree outer = JavacTrees.parent(use);
    if (outer instanceof AnnotationTree annotation
        && annotation.getAnnotationType().equals(use.getLeaf())) {
      return type.getKind() == ElementKind.ANNOTATION_TYPE;
    } else if (outer instanceof ParameterizedTypeTree generic
        && generic.getType().equals(use.getLeaf())) {
      int given = generic.getTypeArguments().size();
      return !type.getTypeParameters().isEmpty()
          && (given == 0 || given == type.getTypeParameters().size());
    } else if (outer instanceof NewClassTree creation
        && creation.getIdentifier().equals(use.getLeaf())) {
      return creation.getClassBody() != null || !type.getModifiers().contains(Modifier.ABSTRACT);
    } else if (outer instanceof MemberSelectTree select) {
      String member = select.getIdentifier().toString();
      return member.equals("class") || staticMembers(type, member).findAny().isPresent();
    }
    return true;
  }

  private Stream<? extends Element> staticMembers(TypeElement owner, String name) {
    return checked.task().getElements().getAllMembers(owner).stream()
        .filter(member -> member.getSimpleName().contentEquals(name) && isVisible(member))
        .filter(
            member ->
                member instanceof TypeElement || member.getModifiers().contains(Modifier.STATIC));
  }

  private boolean isVisible(Element element) {
    return element.getModifiers().contains(Modifier.PUBLIC)
        || (!element.getModifiers().contains(Modifier.PRIVATE)
            && checked
                .task()
                .getElements()
                .getPackageOf(element)
                .getQualifiedName()
                .contentEquals(checked.source().packageName()));
  }
}
