package dev.nopol.proof;

import dev.nopol.base.SameEnds;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.SourceFile;
import dev.nopol.result.Edit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Takes the layout of edited statements, and of nothing else, from a formatter's version of the
 * whole patched file.
 */
final class Layouts {
  private static final Pattern ENDS_A_STATEMENT =
      Pattern.compile("\\s*(//.*)?|.*([;{}]|\\*/)\\s*(//.*)?");

  private final List<String> original;
  private final List<String> formatted;

  /** Takes the lines of the file before the patch, and those of the patched file once formatted. */
  Layouts(List<String> original, List<String> formatted) {
    this.original = original;
    this.formatted = formatted;
  }

  /** The proposal as a formatter laid it out, given that one's versions of the patched files. */
  static Proposal laidOut(Proposal proposal, Map<Path, byte[]> formatted) {
    List<Replacement> all = new ArrayList<>();
    for (SourceFile file : proposal.texts().keySet()) {
      List<Edit> own =
          proposal.edits().stream().filter(edit -> edit.file().equals(file.name())).toList();
      byte[] model = formatted.get(file.path());
      List<Edit> laidOut =
          model == null
              ? own
              : new Layouts(
                      file.text().lines().toList(),
                      new String(model, file.charset()).lines().toList())
                  .of(own);
      if (laidOut.equals(own)) {
        proposal.replacements().stream().filter(each -> each.file().equals(file)).forEach(all::add);
      } else {
        laidOut.forEach(edit -> all.add(Replacement.ofLines(file, edit)));
      }
    }
    return new Proposal(proposal.generator(), all, proposal.features());
  }

  /**
   * The edits of the file, in order, each with the formatter's layout. One stays as it is if the
   * formatter changed more than white space in it, if it shares a statement with another, or if the
   * lines around it were not in the formatter's layout to begin with.
   */
  List<Edit> of(List<Edit> edits) {
    return edits.stream()
        .map(
            edit ->
                edits.stream().anyMatch(other -> !other.equals(edit) && share(edit, other))
                    ? edit
                    : laidOut(edit).orElse(edit))
        .toList();
  }

  private boolean share(Edit one, Edit other) {
    return start(one) < end(other) && start(other) < end(one);
  }

  private Optional<Edit> laidOut(Edit edit) {
    int start = start(edit);
    int end = end(edit);
    int first = edit.line() - 1;
    List<String> patched = new ArrayList<>(original.subList(start, first));
    patched.addAll(edit.newLines());
    patched.addAll(original.subList(first + edit.oldLines().size(), end));
    String code = withoutSpace(String.join("", patched));
    return IntStream.range(0, formatted.size())
        .boxed()
        .sorted(Comparator.comparingInt(line -> Math.abs(line - start)))
        .filter(
            line -> neighbour(formatted, line - 1, -1).equals(neighbour(original, start - 1, -1)))
        .flatMap(
            line ->
                linesHolding(code, line)
                    .filter(
                        lines ->
                            neighbour(formatted, line + lines.size(), 1)
                                .equals(neighbour(original, end, 1)))
                    .stream())
        .findFirst()
        .filter(lines -> !lines.equals(patched))
        .map(lines -> trimmed(edit, start, original.subList(start, end), lines));
  }

  /** The formatted lines from {@code from} on that hold just this code. */
  private Optional<List<String>> linesHolding(String code, int from) {
    int matched = 0;
    for (int line = from; line < formatted.size() && !formatted.get(from).isBlank(); line++) {
      String next = withoutSpace(formatted.get(line));
      if (!code.startsWith(next, matched)) {
        break;
      }
      matched += next.length();
      if (matched == code.length()) {
        return Optional.of(formatted.subList(from, line + 1));
      }
    }
    return Optional.empty();
  }

  /** Without the lines at either end that stay as they were; one old line always remains. */
  private static Edit trimmed(Edit edit, int start, List<String> before, List<String> after) {
    SameEnds ends = SameEnds.of(before, after, Math.min(before.size(), after.size()) - 1);
    return new Edit(
        edit.kind(),
        edit.file(),
        start + ends.front() + 1,
        edit.before(),
        edit.after(),
        List.copyOf(ends.middleOf(before)),
        List.copyOf(ends.middleOf(after)));
  }

  /** The index of the first line of the statement in which an edit begins. */
  private int start(Edit edit) {
    int line = edit.line() - 1;
    while (line > 0 && !ENDS_A_STATEMENT.matcher(original.get(line - 1)).matches()) {
      line--;
    }
    return line;
  }

  /** The index after the last line of the statement in which an edit ends. */
  private int end(Edit edit) {
    int line = edit.line() - 1 + edit.oldLines().size();
    while (line < original.size() && !ENDS_A_STATEMENT.matcher(original.get(line - 1)).matches()) {
      line++;
    }
    return line;
  }

  /** The nearest line that is not blank, from an index on in some direction. */
  private static String neighbour(List<String> lines, int from, int step) {
    for (int line = from; line >= 0 && line < lines.size(); line += step) {
      if (!lines.get(line).isBlank()) {
        return lines.get(line);
      }
    }
    return "";
  }

  private static String withoutSpace(String text) {
    return text.replaceAll("\\s+", "");
  }
}
