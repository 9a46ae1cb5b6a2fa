package dev.nopol.source.rewrites;

import dev.nopol.expression.Type;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.result.Edit;
import dev.nopol.rules.Move;
import dev.nopol.scoring.Features;
import dev.nopol.source.text.JavaText;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One way to write a statement differently.
 *
 * @param varied the statement or expression that holds the edit; empty where a statement is added
 * @param type what an expression must be for its place to take it; void for statements
 * @param traits what the model has read of it
 */
public record Variant(
    SourceFile file,
    Rewriter generator,
    Edit.Kind kind,
    TextEdit edit,
    Span varied,
    Type type,
    List<String> traits,
    Features features) {

  private static final Pattern CALL_OR_CHOICE = Pattern.compile("[\\w>]\\(|\\?|&&|\\|\\|");

  /** The trait of a variant that assigns another variable. */
  static final String WRITTEN = "written";

  /** Whether it may make the compiler object to code elsewhere in its method. */
  public boolean changesTheFlow() {
    return kind == Edit.Kind.STATEMENT || traits.contains(WRITTEN);
  }

  public boolean isAddition() {
    return varied.start() == varied.end();
  }

  public boolean isRemoval() {
    return kind == Edit.Kind.STATEMENT && !isAddition() && edit.text().isEmpty();
  }

  /** Whether a call, a choice or a statement is gone. A term of a formula checks nothing. */
  public boolean dropsCode() {
    return (generator.move() == Move.UNWRAPPED
            && callsAndChoices(after()) < callsAndChoices(before()))
        || (kind == Edit.Kind.STATEMENT && !isAddition());
  }

  private static long callsAndChoices(String code) {
    return CALL_OR_CHOICE.matcher(JavaText.blanked(code)).results().count();
  }

  public boolean isExpression() {
    return !type.equals(Type.VOID);
  }

  public String before() {
    return file.text(varied);
  }

  /** What takes the place of {@link #before}. */
  public String after() {
    return TextEdit.apply(file, varied, List.of(edit));
  }
}
