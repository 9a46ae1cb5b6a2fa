package dev.nopol.broken.migration;

import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * A method, constructor or field as it is written.
 *
 * @param type what it returns or holds, erased and without its package
 * @param body a field's initializer
 */
record MemberDeclaration(
    TypeDeclaration owner,
    Kind kind,
    String name,
    String type,
    List<? extends VariableTree> parameters,
    boolean isStatic,
    boolean isPrivate,
    @Nullable Tree body) {
  static final String CONSTRUCTOR = "<init>";

  enum Kind {
    METHOD,
    CONSTRUCTOR,
    FIELD
  }

  static MemberDeclaration of(TypeDeclaration owner, MethodTree method) {
    Set<Modifier> flags = method.getModifiers().getFlags();
    String name = method.getName().toString();
    return new MemberDeclaration(
        owner,
        name.equals(CONSTRUCTOR) ? Kind.CONSTRUCTOR : Kind.METHOD,
        name,
        JavacTrees.erased(method.getReturnType()),
        method.getParameters(),
        flags.contains(Modifier.STATIC),
        flags.contains(Modifier.PRIVATE),
        method.getBody());
  }

  static MemberDeclaration of(TypeDeclaration owner, VariableTree field) {
    Set<Modifier> flags = field.getModifiers().getFlags();
    return new MemberDeclaration(
        owner,
        Kind.FIELD,
        field.getName().toString(),
        JavacTrees.erased(field.getType()),
        List.of(),
        flags.contains(Modifier.STATIC) || owner.tree().getKind() == Tree.Kind.INTERFACE,
        flags.contains(Modifier.PRIVATE),
        field.getInitializer());
  }

  List<String> parameterTypes() {
    return parameters.stream().map(each -> JavacTrees.erased(each.getType())).toList();
  }

  List<String> parameterNames() {
    return parameters.stream().map(each -> each.getName().toString()).toList();
  }

  boolean isVarargs() {
    return !parameters.isEmpty()
        && parameters.get(parameters.size() - 1).toString().contains("...");
  }

  boolean takes(int arguments) {
    return isVarargs() ? arguments >= parameters.size() - 1 : arguments == parameters.size();
  }

  /** The name by which code uses it. */
  String usedName() {
    return kind == Kind.CONSTRUCTOR ? owner.simpleName() : name;
  }

  /** What tells it from the other members of its class. */
  String key() {
    return kind == Kind.FIELD ? name : name + "(" + String.join(", ", parameterTypes()) + ")";
  }

  /** As a sentence names it. */
  String title() {
    return "`" + (owner.simpleName() + "." + key()).replace("." + CONSTRUCTOR, "") + "`";
  }
}
