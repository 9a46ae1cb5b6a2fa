package dev.nopol.expression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.expression.Values.Special;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the printer, the evaluator and the rewriting against javac and the JVM. */
class JavaSemanticsTest {

  @Test
  void aPrintedExpressionCompilesAndEvaluatesTheSame(@TempDir Path folder) throws Exception {
    RandomCode random = new RandomCode(2014);
    Table table = random.table(40);
    List<Expr> expressions =
        IntStream.range(0, 600)
            .mapToObj(i -> i % 2 == 0 ? random.condition(3) : random.number(3))
            .toList();
    Evaluator evaluator = new Evaluator(table);

    try (URLClassLoader loader = compile(expressions, folder)) {
      Map<String, Method> methods =
          Arrays.stream(loader.loadClass("Printed").getDeclaredMethods())
              .collect(Collectors.toMap(Method::getName, method -> method));
      for (int index = 0; index < expressions.size(); index++) {
        Method method = methods.get("e" + index);
        assertThat(evaluator.column(expressions.get(index)))
            .as(Printer.print(expressions.get(index)))
            .containsExactly(table.rows().stream().map(row -> run(method, row)).toArray());
      }
    }
  }

  @Property(tries = 500, seed = "1")
  void negatingSwapsTrueAndFalse(@ForAll long seed) {
    RandomCode random = new RandomCode(seed);
    Evaluator evaluator = new Evaluator(random.table(30));
    Expr condition = random.condition(3);

    assertThat(evaluator.truth(Logic.not(condition))).isEqualTo(evaluator.truth(condition).not());
  }

  @Property(tries = 1500, seed = "2")
  void tidyingKeepsTheValue(@ForAll long seed) {
    RandomCode random = new RandomCode(seed);
    Evaluator evaluator = new Evaluator(random.table(30));
    Expr condition = random.condition(3);

    assertThat(evaluator.truth(Logic.tidy(condition)))
        .as(Printer.print(condition))
        .isEqualTo(evaluator.truth(condition));
  }

  private static URLClassLoader compile(List<Expr> expressions, Path folder) throws IOException {
    String parameters =
        RandomCode.VARIABLES.stream()
            .map(variable -> variable.type().name() + " " + Printer.print(variable))
            .collect(Collectors.joining(", "));
    StringBuilder source = new StringBuilder("public class Printed {\n");
    for (int index = 0; index < expressions.size(); index++) {
      source.append(
          "public static Object e%d(%s) { return %s; }%n"
              .formatted(index, parameters, Printer.print(expressions.get(index))));
    }
    Path file = Files.writeString(folder.resolve("Printed.java"), source + "}");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int exitCode =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", "-nowarn", file.toString());
    assertThat(exitCode).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    return new URLClassLoader(new URL[] {folder.toUri().toURL()});
  }

  private static Object run(Method method, List<Object> row) {
    try {
      Object value =
          method.invoke(null, row.stream().map(c -> c == Special.NULL ? null : c).toArray());
      return value == null ? Special.NULL : value;
    } catch (InvocationTargetException e) {
      return Special.THROWN;
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
