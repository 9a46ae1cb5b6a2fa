package dev.nopol.source.rewrites;

import dev.nopol.expression.Type;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.rules.Move;
import dev.nopol.source.syntax.ExprReader;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.text.JavaText;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import spoon.reflect.code.CtBinaryOperator;
import spoon.reflect.code.CtConstructorCall;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtFieldRead;
import spoon.reflect.code.CtThrow;
import spoon.reflect.code.CtTypeAccess;

/** A related class is created, thrown, tested for or named. */
final class OtherClass extends Rewriter {

  private static final List<Type> USUAL =
      Stream.of(
              "util.LinkedHashMap",
              "util.HashMap",
              "util.TreeMap",
              "util.IdentityHashMap",
              "util.LinkedHashSet",
              "util.HashSet",
              "util.TreeSet",
              "util.ArrayList",
              "util.LinkedList",
              "util.concurrent.ConcurrentHashMap",
              "util.concurrent.CopyOnWriteArrayList",
              "lang.IllegalArgumentException",
              "lang.IllegalStateException",
              "lang.NullPointerException",
              "lang.IndexOutOfBoundsException",
              "lang.UnsupportedOperationException",
              "util.NoSuchElementException")
          .map(name -> new Type("java." + name))
          .toList();

  OtherClass() {
    super(
        Move.VARIABLE,
        "",
        "use(new HashMap<String, String>());",
        "use(new LinkedHashMap<String, String>());");
  }

  @Override
  boolean editsConditions() {
    return true;
  }

  @Override
  void offer(Subexpression operand, Drafts out) {

    CtExpression<?> expression = operand.expression();
    UsableMembers members = out.members();
    WrittenCall created =
        WrittenCall.of(operand)
            .filter(call -> expression instanceof CtConstructorCall)
            .orElse(null);
    if (created != null) {
      Type wanted =
          expression.getParent() instanceof CtThrow
              ? new Type("java.lang.Exception")
              : operand.wanted();
      boolean isOpen = wanted.equals(operand.type());
      offer(
          operand,
          created.owner(),
          out,
          other ->
              (isOpen ? isKin(other, created.owner(), members) : members.fits(other, wanted))
                  && members
                      .classes()
                      .find(other)
                      .filter(node -> (node.access & Opcodes.ACC_ABSTRACT) == 0)
                      .isPresent()
                  && members
                      .constructors(other)
                      .anyMatch(each -> members.takes(each, created.argumentTypes())));
    } else if (expression instanceof CtBinaryOperator<?> test
        && test.getRightHandOperand() instanceof CtTypeAccess<?> tested) {
      Type value = ExprReader.typeOf(test.getLeftHandOperand());
      offer(
          operand,
          ParsedFile.typeOf(tested.getAccessedType()),
          out,
          other -> members.fits(other, value) && !other.equals(value));
    } else if (expression instanceof CtFieldRead<?> read
        && operand.text().endsWith(".class")
        && read.getTarget() instanceof CtTypeAccess<?> named) {
      offer(
          operand, ParsedFile.typeOf(named.getAccessedType()), out, out.place.code.types::contains);
    }
  }

  private static void offer(Subexpression operand, Type old, Drafts out, Predicate<Type> suits) {
    ParsedFile file = operand.file();
    UsableMembers members = out.members();
    Matcher name =
        Pattern.compile("[\\w.]*\\b" + Pattern.quote(old.name().replaceAll(".*[.$]", "")) + "\\b")
            .matcher(JavaText.blanked(operand.text()));
    if (!name.find()) {
      return;
    }
    Span span =
        new Span(operand.span().start() + name.start(), operand.span().start() + name.end());
    Stream.of(
            members.scope().enclosing(),
            out.place.code.types,
            members.classes().lineage(old),
            USUAL)
        .flatMap(Collection::stream)
        .distinct()
        .filter(other -> !other.equals(Type.OBJECT) && !other.equals(old) && suits.test(other))
        .forEach(
            other ->
                out.edit(
                    operand,
                    new TextEdit(span, file.spell(other)),
                    members.fits(other, old)
                        ? "narrower"
                        : members.fits(old, other)
                            ? "wider"
                            : isKin(other, old, members) ? "kin" : "stranger",
                    members.scope().enclosing().contains(other) ? "own-class" : "other-class"));
  }

  /** Whether one extends the other, or both extend one class. */
  private static boolean isKin(Type other, Type old, UsableMembers members) {
    List<Type> lineage = members.classes().lineage(old);
    boolean hasAParent = lineage.size() > 1 && !lineage.get(1).equals(Type.OBJECT);
    return members.fits(other, hasAParent ? lineage.get(1) : old);
  }
}
