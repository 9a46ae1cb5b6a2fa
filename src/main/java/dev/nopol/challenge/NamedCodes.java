package dev.nopol.challenge;

import dev.nopol.project.TestSettings;
import dev.nopol.testing.TestId;
import dev.nopol.worker.challenge.Argument;
import dev.nopol.worker.challenge.ChallengeLimits;
import dev.nopol.worker.challenge.Step;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** Knows which constants are of one kind, and gives back the names that the compiler took away. */
final class NamedCodes {
  private static final int CONSTANT = Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
  private static final int FEWEST_OF_A_KIND = 3;
  private static final Pattern QUANTITY =
      Pattern.compile("(^|_)(MAX|MIN|DEFAULT|SIZE|LENGTH|LIMIT|COUNT|PER)(_|$)");

  private final ClassFiles classes;
  private final List<String> patchedClasses;
  private final TestSettings tests;
  private final Map<String, Set<String>> wordsOfTests = new HashMap<>();

  NamedCodes(ClassFiles classes, List<String> patchedClasses, TestSettings tests) {
    this.classes = classes;
    this.patchedClasses = patchedClasses;
    this.tests = tests;
  }

  /** The other constants that could stand where this one does. */
  List<Argument> othersOfItsKind(Argument constant) {
    for (ClassNode type : classes.lineage(constant.type)) {
      for (FieldNode field : type.fields) {
        if (field.name.equals(constant.text)) {
          return kind(type, field).stream()
              .filter(other -> !other.equals(field))
              .filter(other -> other.value == null || !other.value.equals(field.value))
              .limit(ChallengeLimits.CONSTANTS_OF_A_KIND)
              .map(other -> Argument.of(Argument.Kind.CONSTANT, constant.type, other.name))
              .toList();
        }
      }
    }
    return List.of();
  }

  /** The script with a constant wherever it has the value of one that its test names. */
  List<Step> named(List<Step> script, TestId test) {
    return script.stream()
        .map(step -> step.with(step.arguments.stream().map(a -> named(a, step, test)).toList()))
        .toList();
  }

  private Argument named(Argument value, Step step, TestId test) {
    if (!classes.isMain(step.owner)
        || (value.kind != Argument.Kind.PRIMITIVE && value.kind != Argument.Kind.STRING)) {
      return value;
    }
    Set<String> words = wordsOfTests.computeIfAbsent(test.className(), this::wordsOf);
    for (String owner : Stream.concat(Stream.of(step.owner), patchedClasses.stream()).toList()) {
      for (ClassNode type : classes.lineage(owner)) {
        for (FieldNode field : type.fields) {
          if (words.contains(field.name)
              && value.equals(valueOf(field))
              && kind(type, field).contains(field)
              && kind(type, field).size() >= FEWEST_OF_A_KIND) {
            return Argument.of(Argument.Kind.CONSTANT, type.name.replace('/', '.'), field.name);
          }
        }
      }
    }
    return value;
  }

  private static Argument valueOf(FieldNode field) {
    if (field.value instanceof String text) {
      return Argument.string(text);
    }
    return field.value == null
        ? Argument.NULL
        : Argument.primitive(
            Type.getType(field.desc).getClassName(),
            field.desc.equals("C") ? (Object) (char) (int) field.value : field.value);
  }

  /** Constants of one type, and of one prefix where the class sorts them so. */
  private static List<FieldNode> kind(ClassNode type, FieldNode member) {
    List<FieldNode> alike =
        type.fields.stream()
            .filter(field -> (field.access & CONSTANT) == CONSTANT)
            .filter(field -> (field.access & Opcodes.ACC_SYNTHETIC) == 0)
            .filter(f -> (f.access & Opcodes.ACC_PRIVATE) == (member.access & Opcodes.ACC_PRIVATE))
            .filter(field -> field.desc.equals(member.desc))
            .filter(field -> field.value == null || !QUANTITY.matcher(field.name).find())
            .toList();
    String prefix = member.name.substring(0, member.name.indexOf('_') + 1);
    List<FieldNode> prefixed = alike.stream().filter(f -> f.name.startsWith(prefix)).toList();
    return member.value != null && prefixed.size() > 1 ? prefixed : alike;
  }

  private Set<String> wordsOf(String testClass) {
    String name = testClass.split("\\$", 2)[0].replace('.', '/') + ".java";
    Set<String> words = new HashSet<>();
    for (Path root : tests.sourceRoots()) {
      try {
        words.addAll(
            List.of(
                Files.readString(root.resolve(name), StandardCharsets.ISO_8859_1).split("\\W+")));
      } catch (IOException | InvalidPathException notInThisRoot) {
        // Then its values stay plain numbers.
      }
    }
    return words;
  }
}
