package dev.nopol.patch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The imports of a text, each named {@code a.B}, {@code a.*} or {@code static a.B.c}. */
public final class ImportList {
  public static final String STATIC = "static ";

  private static final Pattern HEADER =
      Pattern.compile(
          "\\G(?:[\\s;\\uFEFF]++|//.*+|(?s:/\\*.*?\\*/)|package\\s++([^;]++);|import\\s++(static\\s++)?([^;]++);)");
  private static final Pattern LINE_END = Pattern.compile("\\R");

  private final String text;
  private final List<Import> imports = new ArrayList<>();
  private String packageName = "";
  private int packageEnd;

  public record Import(String name, Span span) {
    public boolean isStatic() {
      return name.startsWith(STATIC);
    }

    public String simpleName() {
      return JavaNames.simpleName(name);
    }

    /** The package or class that it imports from. */
    public String from() {
      return JavaNames.qualifier(name.replace(STATIC, ""));
    }
  }

  public ImportList(String text) {
    this.text = text;
    for (Matcher part = HEADER.matcher(text); part.find(); ) {
      if (part.group(1) != null) {
        packageName = part.group(1).replaceAll("\\s", "");
        packageEnd = part.end();
      } else if (part.group(3) != null) {
        String name = (part.group(2) == null ? "" : STATIC) + part.group(3).replaceAll("\\s", "");
        imports.add(new Import(name, new Span(part.start(), part.end())));
      }
    }
  }

  public String packageName() {
    return packageName;
  }

  public List<Import> all() {
    return imports;
  }

  public boolean has(String name) {
    return imports.stream().anyMatch(each -> each.name().equals(name));
  }

  /** Whether the file sees this by its simple name, through its package or an import. */
  public boolean covers(String name) {
    String from = JavaNames.qualifier(name);
    return has(name)
        || has(from + ".*")
        || has(STATIC + name)
        || has(STATIC + from + ".*")
        || from.equals(packageName)
        || from.equals("java.lang");
  }

  public Optional<String> of(String simpleName) {
    return imports.stream()
        .filter(each -> each.simpleName().equals(simpleName))
        .map(Import::name)
        .findFirst();
  }

  /** Whether code or a comment below the imports has this name without a qualifier. */
  public boolean isUsed(String simpleName) {
    int start = imports.isEmpty() ? packageEnd : imports.get(imports.size() - 1).span().end();
    return JavaNames.word("(?<!\\.)" + Pattern.quote(simpleName)).matcher(text).find(start);
  }

  /** Whether an empty line stands between two imports. */
  boolean areApart(Import first, Import second) {
    return Pattern.compile("\\n[ \\t\\r]*\\n")
        .matcher(text.substring(first.span().end(), second.span().start()))
        .find();
  }

  /** The text with one more import, where the file's own order has it, or else the project's. */
  public String with(String name, ImportOrder order) {
    Matcher firstEnd = LINE_END.matcher(text);
    String eol = firstEnd.find() ? firstEnd.group() : "\n";
    String line = "import " + name + ";";
    if (imports.isEmpty()) {
      return packageEnd == 0
          ? insert(text.startsWith("\uFEFF") ? 1 : 0, line + eol + eol)
          : insert(endOfLine(packageEnd), eol + eol + line);
    }
    int most = imports.stream().mapToInt(each -> kinship(each.name(), name)).max().orElseThrow();
    List<Import> peers =
        imports.stream().filter(each -> kinship(each.name(), name) == most).toList();
    Comparator<String> sorted = most > 0 ? Comparator.naturalOrder() : order;
    Optional<Import> next =
        peers.stream().filter(each -> sorted.compare(name, each.name()) < 0).findFirst();
    int index = imports.indexOf(next.orElse(peers.get(peers.size() - 1)));
    Import beside = imports.get(index);
    boolean apart = most == 0 && order.separates(name, beside.name());
    if (next.isEmpty()) {
      return insert(endOfLine(beside.span().end()), eol + (apart ? eol : "") + line);
    } else if (most == 0 && index > 0 && !order.separates(imports.get(index - 1).name(), name)) {
      return insert(endOfLine(imports.get(index - 1).span().end()), eol + line);
    }
    return insert(beside.span().start(), line + eol + (apart ? eol : ""));
  }

  /** The text without an import, and without the empty line that only it needed. */
  public String without(String name) {
    Optional<Import> found = imports.stream().filter(each -> each.name().equals(name)).findFirst();
    if (found.isEmpty()) {
      return text;
    }
    String before = text.substring(0, found.get().span().start());
    String after = text.substring(found.get().span().end());
    if (before.isEmpty() || before.endsWith("\n")) {
      after = after.replaceFirst("\\A[ \\t]*(//.*)?\\R", "");
    }
    if (before.isEmpty() || before.endsWith("\n\n") || before.endsWith("\n\r\n")) {
      after = after.replaceFirst("\\A\\R", "");
    }
    return before + after;
  }

  /** How many leading parts two imports share; a static one shares none with one that is not. */
  private static int kinship(String one, String other) {
    String[] first = one.split("[. ]", -1);
    String[] second = other.split("[. ]", -1);
    int shared = 0;
    while (shared < Math.min(first.length, second.length) && first[shared].equals(second[shared])) {
      shared++;
    }
    return shared;
  }

  /** After a trailing comment, but before any code that follows on the line. */
  private int endOfLine(int offset) {
    Matcher rest = Pattern.compile("[ \\t]*//.*|").matcher(text).region(offset, text.length());
    return rest.lookingAt() ? rest.end() : offset;
  }

  private String insert(int offset, String more) {
    return text.substring(0, offset) + more + text.substring(offset);
  }
}
