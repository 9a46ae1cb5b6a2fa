package dev.nopol.diagnosis.intent;

import java.util.Locale;
import java.util.regex.Pattern;

/** What the English subject of a commit says about its purpose. */
record CommitMessage(String subject) {
  private static final Pattern TAG =
      Pattern.compile("^(\\[[^]]*]\\s*|#\\d+:?\\s*|[a-z]+-\\d+:?\\s*)+");
  private static final Pattern SCOPE = Pattern.compile("^[\\w./()!-]+:\\s+");
  private static final Pattern KEEPS_BEHAVIOUR =
      Pattern.compile(
          "^(perf|style)\\b|\\b(refactor|clean(ed|ing|s)?[ -]?up|tid(y|ie)|simpli[fc]|restructur|reorgani[sz]|(re|auto)format|moderni[sz]|optimi[sz]"
              + "|speeds? up|faster|performance|de-?dup|duplicat(ion|ed? code)|readab|cosmetic|typos?\\b|(cod(e|ing) |fix(es|ed)? |/)style\\b|polish|checkstyle|spotbugs|sonar|pmd\\b|lint"
              + "|compiler warning|warnings|violations|javadoc|squid\\b|nullability|(unnecessary|redundant|unused|needless|useless|superfluous) |dead code|nfc\\b|no (functional|behaviou?r(al)?) change)");
  private static final Pattern REARRANGES =
      Pattern.compile(
          "^(extract|inlin|mov|renam|rewr[io]t|rework|reimplement|split|merg|replac|us|reus|convert|migrat|switch|shar|pull|hoist|flatten|invert|reorder|introduc|cach|generali[sz]|centrali[sz]|consolidat|encapsulat|delegat|decoupl|unif[yi]|factor|format)(e|es|s|ed|ing|ten)?\\b");
  private static final Pattern SPEAKS_OF_CODE =
      Pattern.compile(
          "\\b(lambda|helper|ternar(y|ie)|early return|guard clause|switch expression|pattern matching|magic \\w+|text block"
              + "|local variable|named constant|method reference|stream api|for-?each|enhanced for|try-with-resource)s?\\b");
  private static final Pattern ANNOUNCES =
      Pattern.compile(
          "^(feat|breaking|revert)|\\b(no longer|now|instead of|by default)\\b| (too|as well)$"
              + "|^(allow|disallow|accept|refus|reject|forbid|requir|rais|lower|increas|decreas|reduc|limit|treat|ignor|return|throw|support|stop|drop|don't|do not|never|always|only|includ|exclud|prevent|correct|handl|enabl|disabl|mak"
              + "|keep|preserv|show|hid|print|send|sort|round|trim|skip|omit|count|report|escap|validat)(e|es|s|ed|ing)?\\b"
              + "|^(fix|chang)(e|es|ed)?\\b.* .* (?!$)|^(fix|clos|resolv)(e|es|ed)? \\S*\\d");
  private static final Pattern LEAVES_THE_BOUND_OUT =
      Pattern.compile(
          "\\b(negative|(more|less|fewer|longer|shorter|greater|larger|smaller|older|younger) than|over|above|under|below|beyond|exceed\\w*)\\b");
  private static final Pattern TAKES_THE_BOUND_IN =
      Pattern.compile("\\b(zero|non-?\\w+|from|at (least|most)|up to|or|and|inclusive|equal)\\b");

  private static final Pattern BETWEEN_CLAUSES = Pattern.compile(",? (and|but) |[,;.] ");

  /** The commit's subject, or where that says nothing, the pull request's title. */
  static CommitMessage of(String subject, String title) {
    CommitMessage own = new CommitMessage(subject);
    return own.claimsToKeepBehaviour()
            || own.speaksOfRearranging()
            || own.announcesBehaviour()
            || title.isBlank()
        ? own
        : new CommitMessage(title);
  }

  /** "Move the fee and raise its limit" is no refactoring. */
  boolean announcesBesideARewrite() {
    return BETWEEN_CLAUSES
        .splitAsStream(plain())
        .map(CommitMessage::new)
        .anyMatch(
            clause ->
                clause.announcesBehaviour()
                    && !clause.claimsToKeepBehaviour()
                    && !clause.speaksOfRearranging());
  }

  boolean claimsToKeepBehaviour() {
    return KEEPS_BEHAVIOUR.matcher(plain()).find();
  }

  /** "Move" and "Extract" may as well describe what the program does. */
  boolean speaksOfRearranging() {
    return REARRANGES.matcher(unscoped()).find()
        || (SPEAKS_OF_CODE.matcher(plain()).find() && !announcesBehaviour());
  }

  boolean announcesBehaviour() {
    return ANNOUNCES.matcher(plain()).find() || ANNOUNCES.matcher(unscoped()).find();
  }

  boolean leavesTheBoundOut() {
    return LEAVES_THE_BOUND_OUT.matcher(plain()).find()
        && !TAKES_THE_BOUND_IN.matcher(plain()).find();
  }

  private String plain() {
    String start = subject.substring(0, Math.min(subject.length(), 300));
    return TAG.matcher(start.toLowerCase(Locale.ROOT).strip()).replaceFirst("");
  }

  private String unscoped() {
    return SCOPE.matcher(plain()).replaceFirst("");
  }
}
