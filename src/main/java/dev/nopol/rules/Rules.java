package dev.nopol.rules;

import dev.nopol.rules.clauses.AgainstConstant;
import dev.nopol.rules.clauses.AgainstSmallNumber;
import dev.nopol.rules.clauses.BooleanTerm;
import dev.nopol.rules.clauses.CheckForTheCrash;
import dev.nopol.rules.clauses.IndexInRange;
import dev.nopol.rules.clauses.LikeFields;
import dev.nopol.rules.clauses.NullCheck;
import dev.nopol.rules.clauses.ParallelClause;
import dev.nopol.rules.clauses.SameObject;
import dev.nopol.rules.clauses.SumAgainstBound;
import dev.nopol.rules.clauses.TwoNumbers;
import dev.nopol.rules.edits.AbsoluteValue;
import dev.nopol.rules.edits.CleanedText;
import dev.nopol.rules.edits.DifferenceAsComparison;
import dev.nopol.rules.edits.DroppedCall;
import dev.nopol.rules.edits.DroppedOperand;
import dev.nopol.rules.edits.EqualityByValue;
import dev.nopol.rules.edits.FlippedLiteral;
import dev.nopol.rules.edits.NearbyNumber;
import dev.nopol.rules.edits.Negation;
import dev.nopol.rules.edits.NullSafeEquals;
import dev.nopol.rules.edits.OffByOne;
import dev.nopol.rules.edits.OtherArithmetic;
import dev.nopol.rules.edits.OtherCase;
import dev.nopol.rules.edits.OtherComparison;
import dev.nopol.rules.edits.OtherConnective;
import dev.nopol.rules.edits.OtherConstant;
import dev.nopol.rules.edits.OtherMethod;
import dev.nopol.rules.edits.OtherOperand;
import dev.nopol.rules.edits.OtherOverload;
import dev.nopol.rules.edits.RegroupedChain;
import dev.nopol.rules.edits.RemovedClause;
import dev.nopol.rules.edits.ShortCircuit;
import dev.nopol.rules.edits.SwappedArguments;
import dev.nopol.rules.edits.SwappedOperands;
import dev.nopol.rules.edits.WiderType;
import dev.nopol.rules.observed.ObservedBound;
import dev.nopol.rules.observed.ObservedListMember;
import java.util.List;

/** Every kind of edit. Of two candidates that cost the same, the earlier rule's comes first. */
public final class Rules {
  public static final List<EditRule> EDITS =
      List.of(
          new OtherConnective(),
          new RemovedClause(),
          new SwappedOperands(),
          new OtherComparison(),
          new DifferenceAsComparison(),
          new WiderType(),
          new EqualityByValue(),
          new OtherArithmetic(),
          new ShortCircuit(),
          new DroppedOperand(),
          new Negation(),
          new OtherMethod(),
          new OtherOverload(),
          new SwappedArguments(),
          new DroppedCall(),
          new NullSafeEquals(),
          new FlippedLiteral(),
          new NearbyNumber(),
          new OtherCase(),
          new OffByOne(),
          new AbsoluteValue(),
          new CleanedText(),
          new OtherOperand(),
          new OtherConstant(),
          new RegroupedChain());

  public static final List<ClauseRule> CLAUSES =
      List.of(
          new ParallelClause(),
          new LikeFields(),
          new CheckForTheCrash(),
          new IndexInRange(),
          new BooleanTerm(),
          new NullCheck(),
          new SameObject(),
          new AgainstSmallNumber(),
          new AgainstConstant(),
          new TwoNumbers(),
          new SumAgainstBound());

  public static final List<ObservedRule> OBSERVED =
      List.of(new ObservedBound(), new ObservedListMember());

  private Rules() {}
}
