package dev.nopol.broken.migration;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.nopol.patch.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** A file that javac has type-checked, with the errors that it found there. */
record CheckedSource(ParsedSource source, JavacTask task, List<Diagnostic<?>> errors) {
  private static final Pattern STALE_USE =
      Pattern.compile("cant\\.(resolve|apply)|doesnt\\.exist|invalid\\.mref|enum\\.label|access");

  List<TreePath> paths() {
    return JavacTrees.paths(new TreePath(source.unit()));
  }

  /** The names, outside imports, that stand for nothing or do not take their arguments. */
  List<TreePath> staleUses() {
    Map<Span, String> codes = new HashMap<>();
    for (Diagnostic<?> error : errors) {
      Span span = new Span((int) error.getStartPosition(), (int) error.getEndPosition());
      codes.merge(span, error.getCode(), String::concat);
    }
    List<TreePath> uses = new ArrayList<>();
    for (TreePath path : errors.isEmpty() ? List.<TreePath>of() : paths()) {
      Tree tree = path.getLeaf();
      String code = codes.get(source.span(tree));
      if (code != null
          && (tree instanceof MemberReferenceTree || STALE_USE.matcher(code).find())
          && JavacTrees.upwards(path).noneMatch(up -> up.getLeaf() instanceof ImportTree)) {
        uses.add(
            tree instanceof MethodInvocationTree call
                ? new TreePath(path, call.getMethodSelect())
                : path);
      }
    }
    return uses;
  }

  boolean hasErrorIn(Span span) {
    return errors.stream().anyMatch(error -> span.contains((int) error.getPosition()));
  }

  @Nullable Element element(TreePath path) {
    return Trees.instance(task).getElement(path);
  }

  /** Null where an error hides it. */
  @Nullable TypeMirror type(TreePath parent, Tree child) {
    TypeMirror type = Trees.instance(task).getTypeMirror(new TreePath(parent, child));
    return type == null || type.getKind() == TypeKind.ERROR ? null : type;
  }

  Optional<TypeElement> typeNamed(String canonicalName) {
    return Optional.ofNullable(task.getElements().getTypeElement(canonicalName));
  }

  /** A type's class and all above it, the nearest first. */
  List<TypeElement> lineage(@Nullable TypeMirror type) {
    Set<TypeElement> classes = new LinkedHashSet<>();
    if (type instanceof TypeVariable variable) {
      classes.addAll(lineage(variable.getUpperBound()));
    } else if (type instanceof IntersectionType all) {
      all.getBounds().forEach(bound -> classes.addAll(lineage(bound)));
    } else if (type instanceof DeclaredType declared
        && declared.asElement() instanceof TypeElement element) {
      classes.add(element);
      classes.addAll(lineage(element.getSuperclass()));
      element.getInterfaces().forEach(above -> classes.addAll(lineage(above)));
    }
    return List.copyOf(classes);
  }

  /** The classes around a place, the innermost first. */
  List<TypeElement> enclosing(TreePath path) {
    return JavacTrees.upwards(path)
        .filter(up -> up.getLeaf() instanceof ClassTree)
        .map(this::element)
        .filter(TypeElement.class::isInstance)
        .map(TypeElement.class::cast)
        .toList();
  }

  /** The names of the classes whose members are in scope at a place, the nearest first. */
  List<String> inScope(TreePath path) {
    return enclosing(path).stream().flatMap(type -> names(type.asType()).stream()).toList();
  }

  List<String> names(@Nullable TypeMirror type) {
    return lineage(type).stream().map(each -> each.getQualifiedName().toString()).toList();
  }
}
