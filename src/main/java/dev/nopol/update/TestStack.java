package dev.nopol.update;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.expr.MethodCallExpr;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;

/** The frames of a stack that lie in test sources, innermost first. */
record TestStack(List<Frame> frames) {
  /** One frame, at its line before the update. */
  record Frame(Node unit, String method, int line) {
    /** The calls on this line. The compiler gives a call the line of its opening bracket. */
    Stream<MethodCallExpr> calls() {
      return unit.findAll(MethodCallExpr.class, call -> TestCode.spans(call, line)).stream()
          .sorted(
              Comparator.comparingInt(
                  call -> Math.abs(call.getName().getBegin().orElseThrow().line - line)));
    }

    Stream<MethodCallExpr> calls(String name) {
      return calls().filter(call -> call.getNameAsString().equals(name));
    }
  }

  static TestStack of(
      List<StackTraceElement> stack, TestCode code, ToIntBiFunction<Path, Integer> originalLine) {
    return new TestStack(
        stack.stream()
            .flatMap(
                frame ->
                    code.fileOf(frame).stream()
                        .map(
                            file ->
                                new Frame(
                                    code.unit(file),
                                    frame.getMethodName(),
                                    originalLine.applyAsInt(file, frame.getLineNumber()))))
            .toList());
  }

  Optional<MethodCallExpr> innermostCall() {
    return frames.stream().flatMap(Frame::calls).findFirst();
  }

  /** The call by which a method is running. */
  Optional<MethodCallExpr> callOf(MethodDeclaration method) {
    String name = method.getNameAsString();
    return frames.stream()
        .dropWhile(
            frame ->
                !(frame.method.equals(name)
                    && TestCode.same(frame.unit, method.findRootNode())
                    && TestCode.spans(method, frame.line)))
        .skip(1)
        .flatMap(frame -> frame.calls(name))
        .filter(call -> !method.isAncestorOf(call))
        .findFirst();
  }
}
