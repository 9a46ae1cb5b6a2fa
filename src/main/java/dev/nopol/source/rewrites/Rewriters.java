package dev.nopol.source.rewrites;

import dev.nopol.base.PowerfulNames;
import dev.nopol.patch.Lexer;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.TextEdit;
import dev.nopol.scoring.EditModel;
import dev.nopol.scoring.Features;
import dev.nopol.source.text.JavaText;
import dev.nopol.source.traits.Buckets;
import dev.nopol.source.traits.EditTraits;
import dev.nopol.source.traits.Neighbourhood;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import spoon.reflect.code.CtThrow;

/** Every kind of edit of a statement. Of two that write the same code, the earlier one counts. */
public final class Rewriters {
  public static final List<Rewriter> ALL =
      List.of(
          new OtherOperator(),
          new SolvedNumber(),
          new OtherLiteral(),
          new SiblingMethod(),
          new OtherArguments(),
          new OtherClass(),
          new Unwrapped(),
          new Offset(),
          new Widened(),
          new AppendedCall(),
          new WrappedInACall(),
          new NullSafeValue(),
          new OtherValue(),
          new RemovedStatement(),
          new RepeatedStatement(),
          new AddedAssignment(),
          new AddedCall(),
          new AddedJump());

  private Rewriters() {}

  /** What they all propose at a statement, cheapest first. It needs no test run. */
  public static List<Variant> at(Editable place) {
    place.code.read();
    SourceFile file = place.file().source;
    Neighbourhood around =
        Neighbourhood.of(
            place.file(), place.scope(), place.span(), place.kind(), place.methodName());
    List<Variant> variants = new ArrayList<>();
    Set<List<Object>> seen = new HashSet<>();
    Map<String, List<String>> oldTokens = new HashMap<>();
    for (Rewriter rewriter : ALL) {
      List<Offer> offers = offersOf(rewriter, place);
      for (Offer offer : offers) {
        String before = file.text(offer.varied());
        String after = TextEdit.apply(file, offer.varied(), List.of(offer.edit()));
        if (isWorthTrying(before, after) && seen.add(List.of(offer.varied(), after))) {
          List<String> hints = new ArrayList<>(offer.hints());
          hints.add("crowd:" + Buckets.of(offers.size()));
          List<String> traits =
              EditTraits.of(
                  around,
                  rewriter.name(),
                  oldTokens.computeIfAbsent(before, Lexer::words),
                  Lexer.words(after),
                  offer.purpose(),
                  hints);
          Features features = EditModel.of(Features.of(rewriter.feature()), traits);
          variants.add(
              new Variant(
                  file,
                  rewriter,
                  offer.kind(),
                  offer.edit(),
                  offer.varied(),
                  offer.type(),
                  traits,
                  features));
        }
      }
    }
    variants.sort(Comparator.comparing(Variant::features));
    return variants;
  }

  private static List<Offer> offersOf(Rewriter rewriter, Editable place) {
    Drafts out = new Drafts(place);
    rewriter.offer(out);
    for (Subexpression operand : place.operands()) {
      // What an exception is given matters only to a test that reads it.
      boolean inAMessage =
          place.element instanceof CtThrow
              && !place.expectation.comparesValues()
              && !(operand.expression().getParent() instanceof CtThrow);
      if (!inAMessage && (rewriter.editsConditions() || !operand.isInDecision())) {
        rewriter.offer(operand, out);
      }
    }
    return out.offers;
  }

  /** A text block cannot be copied onto one line, as a probe must be. */
  private static boolean isWorthTrying(String before, String after) {
    return !after.equals(before)
        && !after.contains("\"\"\"")
        && Stream.concat(PowerfulNames.CLASSES.stream(), PowerfulNames.METHODS.stream())
            .noneMatch(
                name ->
                    after.contains(name)
                        && !before.contains(name)
                        && JavaText.names(after).containsKey(name));
  }
}
