package dev.nopol.update;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.nopol.base.FileTrees;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Module;
import dev.nopol.result.Edit;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Updates the file from which a test read its expected text, which is known by name and content.
 */
record ExpectedFiles(Origins origins, ValueRewrite rewrite) {
  private static final int SHORTEST_NAME = 3;

  boolean write(Expression code, String was, String now) {
    Set<String> names = new HashSet<>();
    collectNames(code, names, Collections.newSetFromMap(new IdentityHashMap<>()));
    TestCode sources = origins.declarations().code();
    List<SourceFile> files =
        dataFiles(sources, TestCode.fileOf(code).path())
            .filter(
                file ->
                    names.stream()
                        .anyMatch(
                            name ->
                                ("/" + FileTrees.relative(sources.project.root(), file))
                                    .endsWith(name)))
            .filter(file -> file.toFile().length() <= 4L * was.length() + 1024)
            .map(file -> sources.read(file, StandardCharsets.UTF_8))
            .filter(file -> plain(file.text()).strip().equals(plain(was).strip()))
            .sorted(Comparator.comparingLong(file -> -mentions(file)))
            .toList();
    if (files.isEmpty() || (files.size() > 1 && mentions(files.get(0)) == mentions(files.get(1)))) {
      return false;
    }
    SourceFile file = files.get(0);
    // What the test trims or converts as it reads stays as it is in the file.
    String old = file.text();
    String text = was.contains("\r\n") ? now : now.replace("\n", file.lineEndAt(0));
    if (!plain(old).equals(plain(was))) {
      String content = old.replaceFirst("^\uFEFF", "").strip();
      int start = old.indexOf(content);
      text = old.substring(0, start) + text.strip() + old.substring(start + content.length());
    } else if (old.startsWith("\uFEFF") && !was.startsWith("\uFEFF")) {
      text = "\uFEFF" + text;
    }
    rewrite.replacements.addAll(Replacement.between(file, text, Edit.Kind.VALUE));
    return true;
  }

  /** The strings on the way to the file, but for those that name the test's input too. */
  private void collectNames(Node code, Set<String> names, Set<Node> seen) {
    if (!seen.add(code)) {
      return;
    }
    for (Expression part : code.findAll(Expression.class)) {
      ValueOrigin origin = origins.of(part, null);
      if (origin.veto() != null) {
        continue;
      }
      if (origin.cell() != null) {
        names.add(origin.cell().value().text);
      } else if (!TestCode.same(origin.code(), part)) {
        collectNames(origin.code(), names, seen);
      } else if (Constants.isString(part)) {
        String name = JavaStrings.value(TestCode.text(part));
        if (name.length() >= SHORTEST_NAME
            && Origins.member(part).findAll(Expression.class, part::equals).size() == 1) {
          names.add(name.replaceFirst("^classpath:", ""));
        }
      } else if (part instanceof MethodCallExpr call) {
        origins.declarations().helpers(call).forEach(helper -> collectNames(helper, names, seen));
      }
    }
  }

  /** How well the strings of the running test name a file, among others of the same content. */
  private long mentions(SourceFile file) {
    return origins.stack().frames().stream()
        .flatMap(frame -> frame.calls().limit(1))
        .flatMap(call -> call.findAll(Expression.class).stream())
        .map(part -> origins.of(part, null))
        .flatMap(
            it ->
                it.cell() == null ? Constants.of(it.code()).stream() : Stream.of(it.cell().value()))
        .filter(name -> file.name().contains(name.text))
        .mapToLong(name -> name.text.length())
        .sum();
  }

  /** The files beside a module's test sources, as in src/test/resources. */
  private static Stream<Path> dataFiles(TestCode sources, Path testSource) {
    Module module = Objects.requireNonNull(sources.moduleOf(testSource));
    return Stream.ofNullable(module.tests())
        .flatMap(tests -> tests.sourceRoots().stream())
        .map(root -> root.endsWith("java") ? Objects.requireNonNull(root.getParent()) : root)
        .filter(folder -> module.sourceRoots().stream().noneMatch(main -> main.startsWith(folder)))
        .distinct()
        .flatMap(folder -> FileTrees.files(folder, "").stream())
        .filter(file -> sources.moduleOf(file) == null);
  }

  private static String plain(String text) {
    return text.replace("\r\n", "\n").replaceFirst("^\uFEFF", "");
  }
}
