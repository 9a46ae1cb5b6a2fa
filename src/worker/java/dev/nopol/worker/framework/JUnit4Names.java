package dev.nopol.worker.framework;

import dev.nopol.worker.ReportedName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.runner.Description;

/**
 * Names the tests that a JUnit 4 runner announces. Selectors count the invocations of a method,
 * since display names may repeat or hold values that change from run to run.
 */
final class JUnit4Names {
  private final String topClass;
  private final int[] rows;
  private final Map<Description, List<ReportedName>> announced = new HashMap<>();
  private final Map<Description, Integer> started = new HashMap<>();
  private final Map<String, Integer> invocations = new HashMap<>();
  private final Set<String> selectors = new HashSet<>();

  /** {@code rows} are the numbers of the invocations that the runner has; empty if it has all. */
  JUnit4Names(String topClass, Description root, int[] rows) {
    this.rows = rows;
    this.topClass = topClass;
    announce(root);
  }

  boolean knowsAll(Set<String> wanted) {
    return selectors.containsAll(wanted);
  }

  List<ReportedName> announced(Description test) {
    return announced.getOrDefault(test, Collections.emptyList());
  }

  /** The name for the test that is about to run or be skipped. */
  ReportedName next(Description test) {
    int index = started.merge(test, 1, Integer::sum) - 1;
    List<ReportedName> known = announced(test);
    return index < known.size() ? known.get(index) : name(test);
  }

  /** The tests at and below a node. */
  List<ReportedName> members(Description node) {
    List<ReportedName> members = new ArrayList<>(announced(node));
    node.getChildren().forEach(child -> members.addAll(members(child)));
    return members;
  }

  ReportedName wholeClass() {
    return ReportedName.ofClass(topClass);
  }

  private void announce(Description node) {
    if (node.isTest()) {
      announced.computeIfAbsent(node, key -> new ArrayList<>()).add(name(node));
    }
    node.getChildren().forEach(this::announce);
  }

  private ReportedName name(Description test) {
    String display = test.getDisplayName();
    int open = display.endsWith(")") ? display.lastIndexOf('(') : -1;
    String className = open < 0 ? topClass : display.substring(open + 1, display.length() - 1);
    String name = open < 0 ? display : display.substring(0, open);
    int end = 0;
    while (end < name.length() && Character.isJavaIdentifierPart(name.charAt(end))) {
      end++;
    }
    String method = topClass + "/" + className + "#" + name.substring(0, end);
    int count = invocations.merge(method, 1, Integer::sum);
    String selector = method + "/" + (count <= rows.length ? rows[count - 1] : count);
    selectors.add(selector);
    return new ReportedName(selector, className, name);
  }
}
