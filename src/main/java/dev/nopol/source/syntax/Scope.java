package dev.nopol.source.syntax;

import dev.nopol.bytecode.FieldInfo;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.patch.Span;
import dev.nopol.source.text.JavaText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import spoon.reflect.code.CtCase;
import spoon.reflect.code.CtLambda;
import spoon.reflect.declaration.CtAnonymousExecutable;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtEnum;
import spoon.reflect.declaration.CtEnumValue;
import spoon.reflect.declaration.CtInterface;
import spoon.reflect.declaration.CtMethod;
import spoon.reflect.declaration.CtModifiable;
import spoon.reflect.declaration.CtPackage;
import spoon.reflect.declaration.CtParameter;
import spoon.reflect.declaration.CtRecord;
import spoon.reflect.declaration.CtType;
import spoon.reflect.declaration.CtTypeMember;
import spoon.reflect.declaration.CtVariable;

/**
 * The variables that a place can read. It errs on the side of too many: the compiler knows best
 * what is assigned and effectively final, and the prober drops what it rejects.
 *
 * @param variables locals, innermost first, then fields and receivers
 * @param enclosing the types around the place, innermost first
 * @param member the text of the method, constructor, initializer or field around the place
 */
public record Scope(
    Map<Expr.Variable, Scope.Origin> variables,
    List<Expr.Literal> constants,
    List<Type> enclosing,
    Span member) {
  private static final int MOST_FIELDS = 32;

  /** Where a variable comes from. */
  public enum Origin {
    LOCAL,
    PARAMETER,
    FIELD,
    RECEIVER
  }

  public static Scope at(ParsedFile file, CtElement place) {
    Map<Expr.Variable, Origin> variables = new LinkedHashMap<>();
    List<Expr.Literal> constants = new ArrayList<>();
    List<Type> enclosing = new ArrayList<>();
    Set<String> hidden = new HashSet<>();
    CtElement member = place.getParent(CtTypeMember.class);
    Span span = Positions.of(member).or(() -> Positions.of(place)).orElseThrow();
    Set<String> mentioned = JavaText.names(file.source.text(span)).keySet();
    boolean instance = true;
    boolean captured = false;
    boolean seesLocals = true;
    for (CtElement child = place; !(child.getParent() instanceof CtPackage); ) {
      CtElement parent = child.getParent();
      // Like a lambda, a case's guard reads only locals that never change.
      captured |=
          parent instanceof CtCase<?> branch && LocalVariables.isSame(child, branch.getGuard());
      for (CtVariable<?> local : LocalVariables.visibleIn(child, parent)) {
        String name = local.getSimpleName();
        if (hidden.add(name) && seesLocals && LocalVariables.isReadable(local, place, captured)) {
          variables.put(
              new Expr.Variable(name, ParsedFile.typeOf(local.getType())),
              local instanceof CtParameter ? Origin.PARAMETER : Origin.LOCAL);
        }
      }
      instance &=
          !isStatic(child)
              && !(child instanceof CtType && child.getParent() instanceof CtInterface);
      captured |= parent instanceof CtLambda || parent instanceof CtType;
      if (parent instanceof CtType<?> declared) {
        Type type = new Type(declared.getQualifiedName());
        List<FieldInfo> fields = new ArrayList<>(file.library.classes().fields(type));
        fields.sort(Comparator.comparing(field -> !mentioned.contains(field.name())));
        int room = MOST_FIELDS;
        for (FieldInfo field : fields) {
          if (file.canAccess(field.owner(), field.node().access, true)
              && hidden.add(field.name())
              && (instance || field.isStatic())) {
            field.constant(field.name()).ifPresent(constants::add);
            if (field.constant(field.name()).isEmpty()
                && isWorthReading(field, place, mentioned)
                && room-- > 0) {
              variables.put(new Expr.Variable(field.name(), field.type()), Origin.FIELD);
            }
          }
        }
        if (instance && (enclosing.isEmpty() || !declared.isAnonymous())) {
          variables.put(new Expr.Variable("", type), Origin.RECEIVER);
        }
        if (instance && enclosing.isEmpty()) {
          variables.put(new Expr.Variable("this", type), Origin.RECEIVER);
        }
        enclosing.add(type);
        seesLocals &= !isStatic(declared);
      }
      child = parent;
    }
    file.importedFields.stream()
        .filter(field -> hidden.add(field.name()))
        .forEach(field -> field.constant(field.name()).ifPresent(constants::add));
    return new Scope(variables, constants, enclosing, span);
  }

  private static boolean isStatic(CtElement element) {
    return (element instanceof CtModifiable modifiable && modifiable.isStatic())
        || element instanceof CtEnum
        || element instanceof CtRecord
        || element instanceof CtInterface
        || element instanceof CtEnumValue
        || LocalVariables.isConstructorCall(element)
        || LocalVariables.isInPrologue(element);
  }

  /** Leaves out static tables, and final fields that their constructor has yet to assign. */
  private static boolean isWorthReading(FieldInfo field, CtElement place, Set<String> mentioned) {
    if (field.isStatic()) {
      boolean initializing = place.getParent(CtTypeMember.class) instanceof CtAnonymousExecutable;
      return (mentioned.contains(field.name()) || field.type().isPrimitive())
          && !(initializing && field.has(Opcodes.ACC_FINAL));
    }
    CtTypeMember member = place.getParent(CtTypeMember.class);
    return !field.has(Opcodes.ACC_FINAL)
        || member instanceof CtMethod
        || LocalVariables.isWrittenBefore(field.name(), member, place);
  }

  /** The implicit receiver for a method of {@code owner}; null if source could not name it. */
  static Expr.@Nullable Variable receiver(ParsedFile file, CtElement place, Type owner) {
    CtType<?> innermost = place.getParent(CtType.class);
    for (CtType<?> type = innermost; type != null; type = type.getParent(CtType.class)) {
      Type receiver = new Type(type.getQualifiedName());
      if (file.library.classes().isAssignable(receiver, owner)) {
        return type.isAnonymous() && !isInnermost(place, receiver)
            ? null
            : new Expr.Variable("", receiver);
      }
    }
    return null;
  }

  static boolean isInnermost(CtElement place, Type type) {
    return place.getParent(CtType.class).getQualifiedName().equals(type.name());
  }

  /** The source text that reads the variable here. */
  public String spell(Expr.Variable variable) {
    if (!variable.name().isEmpty()) {
      return variable.name();
    }
    String simpleName = variable.type().name().replaceAll(".*[.$]\\d*", "");
    return variable.type().equals(enclosing.get(0)) ? "this" : simpleName + ".this";
  }

  /** Adds what the old condition reads, which is in scope by definition, under its own types. */
  public Scope including(Expr condition) {
    Map<Expr.Variable, Origin> all = new LinkedHashMap<>(variables);
    for (Expr node : condition.nodes().toList()) {
      if (node instanceof Expr.Variable read && !all.containsKey(read)) {
        Expr.Variable namesake =
            all.keySet().stream()
                .filter(known -> !read.name().isEmpty() && known.name().equals(read.name()))
                .findFirst()
                .orElse(read);
        all.put(read, Objects.requireNonNullElse(all.remove(namesake), Origin.FIELD));
      }
    }
    return new Scope(all, constants, enclosing, member);
  }

  public Scope without(Expr.Variable variable) {
    Map<Expr.Variable, Origin> rest = new LinkedHashMap<>(variables);
    rest.remove(variable);
    return new Scope(rest, constants, enclosing, member);
  }

  /** Whether every variable of the expression is here, with the same type. */
  public boolean covers(Expr expr) {
    return expr.nodes().allMatch(n -> !(n instanceof Expr.Variable v) || variables.containsKey(v));
  }
}
