package dev.nopol.update;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MemberValuePair;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.SingleMemberAnnotationExpr;
import dev.nopol.testing.TestId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the rows that a framework feeds to a parameterized test, in their order. */
record DataProviders(Declarations declarations, TestId test) {
  /** What each row gives one parameter of a test method, or of a JUnit 4 test's constructor. */
  List<ValueOrigin> column(CallableDeclaration<?> taker, int index) {
    return taker.isConstructorDeclaration()
        ? ofTheClass(index)
        : taker.getAnnotations().stream().flatMap(source -> column(source, taker, index)).toList();
  }

  /** The same for a field that JUnit 4 fills; none for any other. */
  List<ValueOrigin> column(BodyDeclaration<?> field) {
    return field.getAnnotations().stream()
        .filter(annotation -> annotation.getName().getIdentifier().equals("Parameter"))
        .flatMap(
            it ->
                ofTheClass(
                    Integer.parseInt(
                        setting(it, "value").filter(at -> at.matches("\\d{1,3}")).orElse("0")))
                    .stream())
        .toList();
  }

  private List<ValueOrigin> ofTheClass(int index) {
    return rows(
            declarations
                .classesOf(test)
                .flatMap(type -> type.getMethods().stream())
                .filter(
                    method ->
                        method.getAnnotations().stream()
                            .anyMatch(it -> it.getName().getIdentifier().equals("Parameters")))
                .limit(1),
            index)
        .toList();
  }

  private Stream<ValueOrigin> column(
      AnnotationExpr source, CallableDeclaration<?> taker, int index) {
    return switch (source.getName().getIdentifier()) {
      case "CsvSource" -> csv(source, index);
      case "ValueSource" ->
          source.findAll(MemberValuePair.class).stream()
              .flatMap(pair -> values(source, pair.getNameAsString()))
              .map(ValueOrigin::new);
      case "MethodSource" -> {
        List<String> names = values(source, "value").flatMap(DataProviders::constant).toList();
        yield (names.isEmpty() ? Stream.of(taker.getNameAsString()) : names.stream())
            .flatMap(name -> rows(named(name, taker), index));
      }
      case "Test" ->
          setting(source, "dataProvider").stream()
              .flatMap(name -> rows(testNg(name, source), index));
      default -> Stream.empty();
    };
  }

  /** Takes {@code method} or {@code package.Class#method}. */
  private Stream<MethodDeclaration> named(String name, Node place) {
    String method = name.replaceAll(".*#|\\(.*", "");
    Stream<MethodDeclaration> found =
        name.contains("#")
            ? declarations.methods(
                declarations
                    .code()
                    .type(name.replaceAll("#.*", "").replaceFirst(".*[.$]", ""), place)
                    .stream(),
                method)
            : Stream.concat(
                declarations.methods(declarations.classesOf(test), method),
                declarations.methods(method, place));
    return found.filter(it -> it.getParameters().isEmpty()).limit(1);
  }

  private Stream<MethodDeclaration> testNg(String name, AnnotationExpr source) {
    return Stream.concat(
            setting(source, "dataProviderClass")
                .flatMap(type -> declarations.code().type(type, source))
                .stream(),
            declarations.classesOf(test))
        .flatMap(type -> type.getMethods().stream())
        .filter(
            method ->
                method
                    .getAnnotationByName("DataProvider")
                    .filter(it -> setting(it, "name").orElse(method.getNameAsString()).equals(name))
                    .isPresent())
        .limit(1);
  }

  /** A provider with no rows in its list gives single values. */
  private Stream<ValueOrigin> rows(Stream<MethodDeclaration> providers, int index) {
    return providers.flatMap(
        provider -> {
          List<List<Expression>> rows = new ArrayList<>();
          collect(provider, false, rows);
          return rows.stream()
              .filter(row -> index < row.size())
              .map(row -> new ValueOrigin(row.get(index)));
        });
  }

  /**
   * A row is a list in a list, or one that is added to a collection, or JUnit's {@code Arguments}.
   */
  private void collect(Node node, boolean inAList, List<List<Expression>> rows) {
    Optional<List<Expression>> elements =
        node instanceof Expression code ? ListSyntax.elementsOf(code) : Optional.empty();
    boolean isTable =
        elements.orElse(List.of()).stream()
            .allMatch(each -> each.isArrayInitializerExpr() || each.isArrayCreationExpr());
    if (node instanceof MethodCallExpr call && isArguments(call)) {
      rows.add(
          call.getArguments()
              .subList(
                  call.getNameAsString().equals("argumentSet") ? 1 : 0,
                  call.getArguments().size()));
    } else if (elements.isPresent() && inAList && !isTable) {
      rows.add(elements.get());
    } else if (elements.isPresent()) {
      for (Expression element : elements.get()) {
        int before = rows.size();
        collect(element, true, rows);
        if (rows.size() == before) {
          rows.add(List.of(element));
        }
      }
    } else {
      boolean adds = node instanceof MethodCallExpr call && call.getNameAsString().equals("add");
      node.getChildNodes().stream()
          .sorted(Node.NODE_BY_BEGIN_POSITION)
          .forEach(child -> collect(child, adds, rows));
    }
  }

  private static boolean isArguments(MethodCallExpr call) {
    return call.getNameAsString().matches("arguments|argumentSet")
        || call.getScope().filter(scope -> TestCode.text(scope).endsWith("Arguments")).isPresent();
  }

  private Stream<ValueOrigin> csv(AnnotationExpr source, int index) {
    boolean isBlock = values(source, "textBlock").findAny().isPresent();
    String delimiter =
        setting(source, "delimiter").or(() -> setting(source, "delimiterString")).orElse(",");
    String quote = setting(source, "quoteCharacter").orElse("'");
    return values(source, isBlock ? "textBlock" : "value")
        .flatMap(
            code ->
                constant(code)
                    .flatMap(text -> new CsvTable(text, delimiter, quote).rows(isBlock).stream())
                    .filter(row -> index < row.size())
                    .map(row -> new ValueOrigin(code, row.get(index), null)))
        .skip(setting(source, "useHeadersInDisplayName").orElse("").equals("true") ? 1 : 0);
  }

  private static Optional<String> setting(AnnotationExpr annotation, String name) {
    return values(annotation, name).flatMap(DataProviders::constant).findFirst();
  }

  private static Stream<String> constant(Expression code) {
    return Constants.of(code).map(value -> value.text).stream();
  }

  private static Stream<Expression> values(AnnotationExpr annotation, String name) {
    Stream<Expression> given =
        annotation instanceof SingleMemberAnnotationExpr single
            ? Stream.of(single.getMemberValue()).filter(value -> name.equals("value"))
            : annotation.findAll(MemberValuePair.class).stream()
                .filter(pair -> pair.getNameAsString().equals(name))
                .map(MemberValuePair::getValue);
    return given.flatMap(value -> ListSyntax.elementsOf(value).orElse(List.of(value)).stream());
  }
}
