package dev.nopol.source.rewrites;

import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Type;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.rules.Move;
import dev.nopol.rules.Names;
import dev.nopol.source.traits.Buckets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A call gains or loses an argument, or two arguments change places. */
final class OtherArguments extends Rewriter {

  OtherArguments() {
    super(Move.CALL, "String s, int from", "use(s.indexOf('/'));", "use(s.indexOf('/', from));");
  }

  @Override
  boolean editsConditions() {
    return true;
  }

  @Override
  void offer(Subexpression operand, Drafts out) {

    WrittenCall.of(operand)
        .ifPresent(
            call -> {
              UsableMembers members = out.members();
              List<MethodInfo> overloads =
                  (call.isConstructor()
                          ? members.constructors(call.owner())
                          : members.methods(call.owner()))
                      .filter(other -> other.name().equals(call.method().name()))
                      .toList();
              overloads.forEach(overload -> offerLonger(call, overload, out));
              offerShorter(call, overloads, out);
              offerSwapped(call, out);
            });
  }

  private static void offerLonger(WrittenCall call, MethodInfo overload, Drafts out) {
    List<Type> parameters = overload.parameters();
    int count = call.arguments().size();
    for (int index = count; index >= 0 && parameters.size() == count + 1; index--) {
      List<Type> given = new ArrayList<>(call.argumentTypes());
      given.add(index, parameters.get(index));
      if (out.members().takes(overload, given)) {
        List<Code> values = out.ingredients().of(parameters.get(index));
        for (Code value : values) {
          out.edit(
              call.whole(),
              call.inserting(index, value.text()),
              overload.parameterName(index),
              List.of(
                  index == count ? "longer" : "longer-inside",
                  value.origin(),
                  "rivals:" + Buckets.of(values.size())));
        }
      }
    }
  }

  private static void offerShorter(WrittenCall call, List<MethodInfo> overloads, Drafts out) {
    for (int index = 0; index < call.arguments().size(); index++) {
      List<Type> given = new ArrayList<>(call.argumentTypes());
      given.remove(index);
      if (overloads.stream().anyMatch(overload -> out.members().takes(overload, given))) {
        out.edit(
            call.whole(),
            call.removing(index),
            index == given.size() ? "shorter" : "shorter-inside");
      }
    }
  }

  private static void offerSwapped(WrittenCall call, Drafts out) {
    List<Subexpression> arguments = call.arguments();
    for (int i = 0; i < arguments.size(); i++) {
      for (int j = i + 1; j < arguments.size(); j++) {
        List<Type> given = new ArrayList<>(call.argumentTypes());
        Collections.swap(given, i, j);
        if (out.members().takes(call.method(), given)) {
          Subexpression first = arguments.get(i);
          Subexpression second = arguments.get(j);
          String between =
              first.file().source.text(new Span(first.outer().end(), second.outer().start()));
          boolean namesAgree =
              Names.likeness(second.text(), first.purpose())
                  > Names.likeness(first.text(), first.purpose());
          out.edit(
              call.whole(),
              new TextEdit(
                  new Span(first.outer().start(), second.outer().end()),
                  second.text() + between + first.text()),
              namesAgree ? "swapped-to-their-names" : "swapped");
        }
      }
    }
  }
}
