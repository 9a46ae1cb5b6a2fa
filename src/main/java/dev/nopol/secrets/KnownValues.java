package dev.nopol.secrets;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Masks outside values in any text, whichever way they took: in any case, reversed or encoded. */
final class KnownValues {
  static final String MASK = "***";

  /** A shorter piece of a value turns up in other text by chance. */
  private static final int PIECE = 8;

  private static final Pattern URL_PASSWORD = Pattern.compile("(://[^\\s/:@]*:)[^\\s/@]+@");

  private final RepositoryText repository;
  private final Set<String> pieces = new HashSet<>();
  private final Set<String> wholes = new HashSet<>();
  private final Map<String, Boolean> held = new HashMap<>();

  /**
   * Any piece of a value counts if it looks secret or is {@code named}, and otherwise the whole.
   */
  KnownValues(RepositoryText repository, Collection<OutsideValue> values, Set<OutsideValue> named) {
    this.repository = repository;
    named.forEach(value -> add(value, true));
    values.stream()
        .filter(value -> !value.isOrdinary())
        .forEach(value -> add(value, value.looksSecret()));
  }

  String mask(String text) {
    String lower = lower(text);
    BitSet secret = new BitSet();
    for (int at = 0; !pieces.isEmpty() && at + PIECE <= lower.length(); at++) {
      if (pieces.contains(lower.substring(at, at + PIECE))) {
        secret.set(at, at + PIECE);
      }
    }
    for (String whole : wholes) {
      for (int at = lower.indexOf(whole); at >= 0; at = lower.indexOf(whole, at + 1)) {
        int end = at + whole.length();
        if (whole.length() >= PIECE
            || !(RepositoryText.isWordPart(text, at - 1) || RepositoryText.isWordPart(text, end))) {
          secret.set(at, end);
        }
      }
    }
    return URL_PASSWORD
        .matcher(replace(text, secret))
        .replaceAll(url -> isHeld(url.group()) ? "$0" : "$1" + MASK + "@");
  }

  private String replace(String text, BitSet secret) {
    StringBuilder masked = new StringBuilder();
    int done = 0;
    for (int start = secret.nextSetBit(0); start >= 0; ) {
      int end = secret.nextClearBit(start);
      if (!isHeld(text.substring(start, end))) {
        // The rest of the word may be the rest of the value, in a form that is not known.
        while (start > done && RepositoryText.isWordPart(text, start - 1)) {
          start--;
        }
        while (RepositoryText.isWordPart(text, end) || secret.get(end)) {
          end++;
        }
        masked.append(text, done, start).append(MASK);
        done = end;
      }
      start = secret.nextSetBit(end);
    }
    return masked.append(text, done, text.length()).toString();
  }

  private boolean isHeld(String part) {
    return held.computeIfAbsent(part, repository::holds);
  }

  private void add(OutsideValue value, boolean inPieces) {
    // Our own messages name JDKs and folders.
    if (value.kind() != OutsideValue.Kind.FILE && isPath(value.text())) {
      return;
    }
    List<String> texts =
        value.kind() == OutsideValue.Kind.FILE
            ? value
                .text()
                .lines()
                .map(line -> line.replaceFirst("^\\s*[\\w.\"-]+\\s*[=:]\\s*(?=[^=])", "").strip())
                .toList()
            : List.of(value.text().strip());
    for (String text : texts) {
      if (text.length() >= PIECE) {
        forms(text).map(KnownValues::lower).forEach(inPieces ? this::addPieces : wholes::add);
      } else if (inPieces && text.length() >= Readers.MIN_TELLING) {
        wholes.add(lower(text));
      }
    }
  }

  private void addPieces(String form) {
    for (int at = 0; at + PIECE <= form.length(); at++) {
      pieces.add(form.substring(at, at + PIECE));
    }
  }

  private static boolean isPath(String text) {
    int second = text.indexOf('/', 1);
    return text.startsWith("/")
        && OutsideValue.existingPath(second < 0 ? text : text.substring(0, second)).isPresent();
  }

  private static Stream<String> forms(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    // After a prefix such as "user:", Base64 may begin its groups of three at any byte.
    Stream<String> base64 =
        IntStream.range(0, 3)
            .mapToObj(
                skip -> Arrays.copyOfRange(bytes, skip, bytes.length - (bytes.length - skip) % 3))
            .flatMap(
                part ->
                    Stream.of(Base64.getEncoder(), Base64.getUrlEncoder())
                        .map(encoder -> encoder.encodeToString(part)));
    return Stream.concat(
        base64,
        Stream.of(
            text,
            new StringBuilder(text).reverse().toString(),
            HexFormat.of().formatHex(bytes),
            URLEncoder.encode(text, StandardCharsets.UTF_8)));
  }

  /** Unlike {@link String#toLowerCase}, this keeps each character in its place. */
  private static String lower(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] = Character.toLowerCase(characters[i]);
    }
    return new String(characters);
  }
}
