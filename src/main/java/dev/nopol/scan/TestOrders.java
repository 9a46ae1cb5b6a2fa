package dev.nopol.scan;

import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.JdkApi;
import dev.nopol.project.Project;
import dev.nopol.project.TestSettings;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AnnotationNode;

/** Puts tests in other orders that the build might have chosen. */
final class TestOrders {
  /** A class with one of these declares its order, or has a set-up that must run exactly once. */
  private static final Pattern KEEPS_ORDER =
      Pattern.compile(
          ".*(/(Before|After)(All|Class)|/ClassRule|Order|/TestInstance|/RunWith|/Nested|/ExtendWith|/RegisterExtension|Stepwise|SpringBootTest);|Lorg/testng/.*");

  private final Variations variations;
  private final Set<TestClass> fixed = new HashSet<>();

  TestOrders(Project project, List<TestId> tests, Variations variations) {
    this.variations = variations;
    for (dev.nopol.project.Module module : project.modules()) {
      TestSettings settings = module.tests();
      if (settings != null) {
        boolean declared = settings.classFolders().stream().anyMatch(TestOrders::declaresOrder);
        try (ClassIndex index =
            new ClassIndex(settings.classpath(), new JdkApi(project.javaHome(), module.level()))) {
          tests.stream()
              .filter(test -> test.module().equals(module.name()))
              .collect(Collectors.groupingBy(Selectors::classOf))
              .forEach(
                  (testClass, members) -> {
                    boolean nested =
                        members.stream()
                            .anyMatch(test -> !test.className().equals(testClass.name()));
                    if (declared || nested || keepsOrder(testClass, index)) {
                      fixed.add(testClass);
                    }
                  });
        }
      }
    }
  }

  /** With the build's own order, this runs each test both before and after each other one. */
  List<TestId> reversed(List<TestId> tests) {
    return arrange(
        tests, Collections::reverse, (testClass, methods) -> Collections.reverse(methods));
  }

  List<TestId> shuffled(List<TestId> tests, int run) {
    return arrange(
        tests,
        classes -> shuffle(classes, run),
        (testClass, methods) -> shuffle(methods, run + (long) testClass.name().hashCode()));
  }

  /** Each class gets the same order whichever other classes there are, as shards need. */
  List<TestId> shuffledWithinClasses(List<TestId> tests, int run) {
    return arrange(
        tests,
        classes -> {},
        (testClass, methods) -> shuffle(methods, run + (long) testClass.name().hashCode()));
  }

  private List<TestId> arrange(
      List<TestId> tests, Consumer<List<?>> ofClasses, BiConsumer<TestClass, List<?>> ofMethods) {
    List<TestId> order = new ArrayList<>();
    for (List<TestId> module : grouped(tests, TestId::module)) {
      List<List<TestId>> classes = grouped(module, Selectors::classOf);
      ofClasses.accept(classes);
      for (List<TestId> members : classes) {
        TestClass testClass = Selectors.classOf(members.get(0));
        if (fixed.contains(testClass)) {
          order.addAll(members);
        } else {
          List<List<TestId>> methods = grouped(members, test -> test.name().split("\\[", 2)[0]);
          ofMethods.accept(testClass, methods);
          methods.forEach(order::addAll);
        }
      }
    }
    return order;
  }

  private void shuffle(List<?> items, long key) {
    Collections.shuffle(items, new Random(variations.random(key).nextLong()));
  }

  private static List<List<TestId>> grouped(List<TestId> tests, Function<TestId, Object> key) {
    return new ArrayList<>(
        tests.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  private static boolean keepsOrder(TestClass testClass, ClassIndex index) {
    return index.lineage(ClassIndex.typeOf(testClass.name().replace('.', '/'))).stream()
        .flatMap(type -> index.find(type).stream())
        .anyMatch(
            type ->
                type.methods.stream()
                        .anyMatch(
                            method ->
                                method.name.equals("suite") || hasMark(method.visibleAnnotations))
                    || type.fields.stream().anyMatch(field -> hasMark(field.visibleAnnotations))
                    || hasMark(type.visibleAnnotations));
  }

  private static boolean hasMark(@Nullable List<AnnotationNode> annotations) {
    return annotations != null
        && annotations.stream()
            .anyMatch(annotation -> KEEPS_ORDER.matcher(annotation.desc).matches());
  }

  private static boolean declaresOrder(Path classFolder) {
    try {
      String settings =
          Files.readString(
              classFolder.resolve("junit-platform.properties"), StandardCharsets.ISO_8859_1);
      return settings.contains("testmethod.order") || settings.contains("testinstance.lifecycle");
    } catch (IOException none) {
      return false;
    }
  }
}
