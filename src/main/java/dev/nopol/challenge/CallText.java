package dev.nopol.challenge;

import dev.nopol.challenge.NewValue.Distance;
import dev.nopol.challenge.Replays.Replayed;
import dev.nopol.worker.challenge.Argument;
import dev.nopol.worker.challenge.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import org.objectweb.asm.Type;

/** Writes a script as the Java code of a test. */
final class CallText {
  private final List<Step> script;

  /** For each step, its variable, or the expression that stands where its result is used. */
  private final List<String> references = new ArrayList<>();

  private final List<String> statements = new ArrayList<>();

  /** The step {@code shown} gets a variable in any case; -1 for none. */
  CallText(List<Step> script, int shown) {
    this.script = script;
    boolean[] inlined = inlined(shown);
    for (int i = 0; i < script.size(); i++) {
      int step = i;
      String code = expression(script.get(i));
      boolean needed = i == shown || script.stream().anyMatch(s -> Slices.used(s).contains(step));
      references.add(inlined[i] ? code : needed ? newVariable(script.get(i)) : "");
      if (!inlined[i]) {
        statements.add(
            needed ? typeOf(script.get(i)) + " " + references.get(i) + " = " + code : code);
      }
    }
  }

  /** The input that is quickest to read, with a mild value before an odd one. */
  static Optional<Replayed> plainest(List<Replayed> rows) {
    return rows.stream()
        .min(
            Comparator.comparing(
                    (Replayed row) -> row.input().change().distance() == Distance.EXTREME)
                .thenComparing(row -> new CallText(row.input().script(), -1).code().length()));
  }

  String code() {
    return String.join("; ", statements);
  }

  String variableOf(int step) {
    return references.get(step);
  }

  static String simpleName(String className) {
    return className.substring(className.lastIndexOf('.') + 1).replaceAll("\\$(?=\\D)", ".");
  }

  /** Text that is safe between backticks and on one line. */
  static String escaped(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int known = "\n\r\t".indexOf(c);
      if (known >= 0) {
        safe.append('\\').append("nrt".charAt(known));
      } else {
        safe.append(c < ' ' || c > '~' || c == '`' ? String.format("\\u%04x", (int) c) : c);
      }
    }
    return safe.toString();
  }

  /** A result is written where it is used if that happens once, with no statement in between. */
  private boolean[] inlined(int shown) {
    boolean[] inlined = new boolean[script.size()];
    int nextStatement = script.size() - 1;
    for (int i = script.size() - 2; i >= 0; i--) {
      List<Integer> users = new ArrayList<>();
      for (int later = i + 1; later < script.size(); later++) {
        users.addAll(
            Collections.nCopies(Collections.frequency(Slices.used(script.get(later)), i), later));
      }
      inlined[i] = i != shown && users.size() == 1 && users.get(0) <= nextStatement;
      nextStatement = inlined[i] ? nextStatement : i;
    }
    return inlined;
  }

  private String expression(Step step) {
    List<String> all = step.arguments.stream().map(this::argument).toList();
    List<String> passed = all.subList(step.hasReceiver() ? 1 : 0, all.size());
    String list = "(" + String.join(", ", passed) + ")";
    return switch (step.kind) {
      case NEW -> "new " + simpleName(step.owner) + list;
      case STATIC -> simpleName(step.owner) + "." + step.name + list;
      case INSTANCE -> all.get(0) + "." + step.name + list;
      case GET -> all.get(0) + "." + step.name;
      case PUT -> all.get(0) + "." + step.name + " = " + all.get(1);
      case LAMBDA ->
          "/* the test's " + typeOf(step) + (all.isEmpty() ? "" : " with " + list) + " */";
    };
  }

  private String argument(Argument argument) {
    return switch (argument.kind) {
      case NULL -> "null";
      case UNKNOWN -> "this";
      case STRING -> quoted(argument.text, "\"");
      case PRIMITIVE -> primitive(argument.type, argument.text);
      case CLASS -> typeName(argument.type) + ".class";
      case CONSTANT -> simpleName(argument.type) + "." + argument.text;
      case RESULT -> references.get(argument.step());
      case ARRAY ->
          argument.elements.stream()
              .map(this::argument)
              .collect(Collectors.joining(", ", "new " + typeName(argument.type) + " {", "}"));
    };
  }

  private static String primitive(String type, String text) {
    if (text.equals("NaN") || text.endsWith("Infinity")) {
      String name =
          text.equals("NaN")
              ? text
              : text.startsWith("-") ? "NEGATIVE_INFINITY" : "POSITIVE_INFINITY";
      return (type.equals("float") ? "Float." : "Double.") + name;
    }
    return switch (type) {
      case "char" -> quoted(text, "'");
      case "long" -> text + "L";
      case "float" -> text + "f";
      case "byte", "short" -> "(" + type + ") " + text;
      default -> text;
    };
  }

  private static String quoted(String text, String quote) {
    return quote + escaped(text.replace("\\", "\\\\").replace(quote, "\\" + quote)) + quote;
  }

  private static String typeName(String name) {
    return simpleName(name.startsWith("[") ? Type.getType(name).getClassName() : name);
  }

  private static String typeOf(Step step) {
    return simpleName(
        step.kind == Step.Kind.NEW
            ? step.owner
            : Type.getReturnType(step.descriptor).getClassName());
  }

  /** The last word of its type, as people name such things. */
  private String newVariable(Step step) {
    String type = typeOf(step);
    String word = type.replaceFirst(".*(?=[A-Z][a-z])", "").toLowerCase(Locale.ROOT);
    String stem =
        type.endsWith("]")
            ? "array"
            : SourceVersion.isName(word) && !word.contains(".") ? word : "value";
    String name = stem;
    for (int number = 2; references.contains(name); number++) {
      name = stem + number;
    }
    return name;
  }
}
