package dev.nopol.broken.migration;

import com.sun.source.tree.MethodTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import dev.nopol.broken.migration.MemberDeclaration.Kind;
import dev.nopol.patch.JavaNames;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * Gives overrides the new name and parameters of their method. Without {@code @Override} such a one
 * still compiles, and is silently never called.
 */
record StaleOverrides(MemberMoves members, CheckedSource checked, FileRepair repair) {
  /** Whether the file has one. */
  boolean mend() {
    boolean found = false;
    for (TreePath path : checked.paths()) {
      if (path.getLeaf() instanceof MethodTree method
          && checked.element(path) instanceof ExecutableElement element
          && element.getEnclosingElement() instanceof TypeElement owner) {
        Optional<Successor> successor =
            checked.names(owner.asType()).stream()
                .skip(1)
                .flatMap(
                    above -> members.gone(above, Kind.METHOD, method.getName().toString()).stream())
                .filter(old -> !old.isStatic() && !old.isPrivate() && overrode(method, old))
                .flatMap(old -> members.successor(old).stream())
                .filter(each -> each.isTheSame() && !overridesAny(element, owner))
                .filter(each -> !declares(owner, each.now(), element))
                .findFirst();
        successor.ifPresent(each -> rewrite(method, each));
        found |= successor.isPresent();
      }
    }
    return found;
  }

  private boolean overrode(MethodTree method, MemberDeclaration old) {
    List<String> types = members.parameterTypes(old);
    List<String> variables =
        old.owner().tree().getTypeParameters().stream()
            .map(each -> each.getName().toString())
            .toList();
    return types.size() == method.getParameters().size()
        && IntStream.range(0, types.size())
            .allMatch(
                i ->
                    variables.contains(types.get(i))
                        || types
                            .get(i)
                            .equals(JavacTrees.erased(method.getParameters().get(i).getType())));
  }

  private boolean overridesAny(ExecutableElement method, TypeElement owner) {
    return checked.lineage(owner.asType()).stream()
        .flatMap(above -> ElementFilter.methodsIn(above.getEnclosedElements()).stream())
        .anyMatch(other -> checked.task().getElements().overrides(method, other, owner));
  }

  /** A class that has the new method too has kept the old one on purpose. */
  private boolean declares(TypeElement owner, MemberDeclaration now, ExecutableElement old) {
    return ElementFilter.methodsIn(owner.getEnclosedElements()).stream()
        .filter(method -> !method.equals(old) && method.getSimpleName().contentEquals(now.name()))
        .filter(method -> method.getParameters().size() == now.parameters().size())
        .anyMatch(
            method ->
                now.parameterTypes()
                    .equals(
                        method.getParameters().stream()
                            .map(
                                each -> checked.task().getTypes().erasure(each.asType()).toString())
                            .map(JavaNames::simpleName)
                            .toList()));
  }

  private void rewrite(MethodTree method, Successor successor) {
    ParsedSource source = checked.source();
    Matcher name =
        Pattern.compile("(" + Pattern.quote(method.getName().toString()) + ")\\s*\\(")
            .matcher(source.text());
    if (!source.isWritten(method) || !name.find(source.span(method.getReturnType()).end())) {
      return;
    }
    MemberDeclaration now = successor.now();
    List<String> parameters = new ArrayList<>();
    for (int i = 0; i < now.parameters().size(); i++) {
      int from = successor.arguments().get(i).from();
      VariableTree declared = now.parameters().get(i);
      if (from < 0) {
        parameters.add(now.owner().source().text(declared));
      } else if (members
          .parameterTypes(successor.old())
          .get(from)
          .equals(now.parameterTypes().get(i))) {
        parameters.add(source.text(method.getParameters().get(from)));
      } else {
        parameters.add(
            now.owner().source().text(declared).replaceFirst("[\\w$]+$", "")
                + method.getParameters().get(from).getName());
      }
    }
    repair.lenders.add(now.owner().source());
    repair.edit(
        successor.step(),
        List.of(
            new TextEdit(new Span(name.start(1), name.end(1)), now.name()),
            ListEdit.of(source, method.getParameters(), parameters, name.end())));
  }
}
