package dev.nopol.secrets;

import static dev.nopol.secrets.KnownValues.MASK;

import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.FailingTest;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Rival;
import dev.nopol.result.SetAside;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import dev.nopol.result.TraceRow;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes outside values out of one result. It walks the records by reflection, and takes a text that
 * it does not know for a sentence, so that a new field is safe from the start.
 */
final class Redaction {
  /** The repository's code and our own constants. Code with a secret is dropped, not masked. */
  private static final Set<String> VERBATIM =
      Set.of(
          "command",
          "commit",
          "since",
          "timings",
          "file",
          "code",
          "culprit",
          "undo",
          "edits",
          "diff",
          "encoding",
          "synthesizer",
          "generator",
          "features",
          "cause");

  private static final Set<String> NAMES =
      Set.of("name", "test", "tests", "fixedTests", "stillFailing", "polluter", "replay");
  private static final Set<String> VALUES = Set.of("values", "was", "needed", "angelicValue");

  /** Worth nothing once their values are masked. */
  private static final Set<String> EXAMPLES = Set.of("testToAdd", "difference");

  private final Secrets secrets;
  private final Result result;
  private final HeldText held;
  private final List<String> earlierLines;
  private final List<String> notes = new ArrayList<>();
  private final Map<String, String> invocations = new LinkedHashMap<>();

  Redaction(Secrets secrets, RepositoryText repository, Result result) {
    this.secrets = secrets;
    this.result = result;
    List<String> tests =
        Stream.concat(
                result.failingTests().stream().map(FailingTest::name),
                result.flakyTests().stream().map(FlakyTest::name))
            .toList();
    held = new HeldText(repository, tests);
    earlierLines =
        Stream.ofNullable(result.diagnosis())
            .flatMap(diagnosis -> diagnosis.culprit().stream())
            .flatMap(hunk -> hunk.oldLines().stream())
            .toList();
    tests.stream().filter(secrets::exposes).forEach(this::hideArguments);
    tests.stream()
        .flatMap(test -> secrets.readBy(test).stream())
        .distinct()
        .forEach(
            value ->
                notes.add(
                    "Values are shown as "
                        + MASK
                        + " for tests that may read "
                        + value.describe()
                        + "."));
  }

  Result apply() {
    Result safe = (Result) copy(withoutSecretPatches(), secrets.exposesAny());
    for (String note : notes) {
      safe = safe.withNote(note);
    }
    return safe;
  }

  /** A parameterized test's name may quote its arguments. */
  private void hideArguments(String test) {
    String own = test.substring(test.indexOf('#') + 1);
    String method = own.split("\\P{javaJavaIdentifierPart}", 2)[0];
    if (!own.substring(method.length()).matches("(\\([\\w, \\[\\]]*\\))?(\\[\\d{1,3}])*")) {
      invocations.put(own, method + "[" + MASK + " " + (invocations.size() + 1) + "]");
    }
  }

  private Result withoutSecretPatches() {
    List<Patch> kept = result.patches().stream().filter(this::mayShow).toList();
    Result safe = result.withPatches(kept);
    if (!result.patches().isEmpty() && !mayShow(result.patches().get(0))) {
      String why =
          "The best patch is withheld, as it holds a value that may come from the environment or from outside the repository. Run the test with a value that the repository holds.";
      // The next patch has not been confirmed by the build.
      boolean wasTheAnswer =
          result.status() == Status.REPAIRED || result.status() == Status.NO_PATCH;
      safe = wasTheAnswer ? safe.withStatus(Status.NO_PATCH, why) : safe.withNote(why);
    }
    return safe;
  }

  private boolean mayShow(Patch patch) {
    return secrets.mayShow(patch.edits(), isExposed(patch, false), earlierLines);
  }

  private boolean mayShow(Rival rival) {
    return secrets.mask(rival.code()).equals(rival.code())
        && (!secrets.reaches(List.of(rival.file()))
            || held.explains(rival.code(), rival.file(), ""));
  }

  private Diagnosis.@Nullable Remedy testUpdate(Diagnosis.Remedy update, boolean exposed) {
    if (!exposed
        && update
            .diff()
            .lines()
            .allMatch(line -> !line.startsWith("+") || secrets.mask(line).equals(line))) {
      return update;
    }
    notes.add("No test update is offered, as it may hold a value from outside the repository.");
    return null;
  }

  private boolean isExposed(Record part, boolean otherwise) {
    if (part instanceof FailingTest test) {
      return secrets.exposes(test.name());
    } else if (part instanceof SetAside test) {
      return secrets.exposes(test.name());
    } else if (part instanceof FlakyTest test) {
      return secrets.exposes(test.name());
    } else if (part instanceof TraceRow row) {
      return secrets.exposes(row.test().replaceFirst(" \\(\\w+ run\\)$", ""));
    } else if (part instanceof Diagnosis diagnosis) {
      return diagnosis.tests().stream().anyMatch(secrets::exposes);
    } else if (part instanceof Suspect suspect) {
      return secrets.reaches(List.of(suspect.file()));
    } else if (part instanceof Patch patch) {
      return patch.evidence().fixedTests().stream().anyMatch(secrets::exposes)
          || secrets.reaches(patch.edits().stream().map(Edit::file).toList());
    }
    return otherwise;
  }

  private Record copy(Record part, boolean inherited) {
    boolean exposed = isExposed(part, inherited);
    RecordComponent[] components = part.getClass().getRecordComponents();
    try {
      Object[] values = new Object[components.length];
      for (int i = 0; i < values.length; i++) {
        values[i] =
            redact(components[i].getName(), components[i].getAccessor().invoke(part), exposed);
      }
      Class<?>[] types =
          Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
      return part.getClass().getDeclaredConstructor(types).newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot copy " + part.getClass(), e);
    }
  }

  private @Nullable Object redact(String field, @Nullable Object value, boolean exposed) {
    if (VERBATIM.contains(field)) {
      return value;
    } else if (value instanceof Diagnosis.Remedy update) {
      return testUpdate(update, exposed);
    } else if (value instanceof String text) {
      String safe = text(field, text, exposed);
      return EXAMPLES.contains(field) && !safe.equals(text) ? null : safe;
    } else if (value instanceof Record part) {
      return copy(part, exposed);
    } else if (value instanceof List<?> list) {
      return list.stream()
          .filter(item -> !(item instanceof Rival rival) || mayShow(rival))
          .map(item -> redact(field, item, exposed))
          .toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<String, Object> safe = new LinkedHashMap<>();
      map.forEach(
          (key, item) -> {
            // A term such as `key.charAt(0) == 's'` gives away by its name what its value hides.
            if (!exposed || !key.toString().matches("(?s).*(['\"]|\\b\\d\\d).*")) {
              safe.put(
                  secrets.mask(key.toString()),
                  Objects.requireNonNull(redact(field, item, exposed)));
            }
          });
      return safe;
    }
    return value;
  }

  private String text(String field, String untrusted, boolean exposed) {
    Diagnosis diagnosis = result.diagnosis();
    if (field.equals("reason")
        && diagnosis != null
        && !diagnosis.summary().isEmpty()
        && untrusted.startsWith(diagnosis.summary())) {
      return text("summary", diagnosis.summary(), isExposed(diagnosis, false))
          + text("advice", untrusted.substring(diagnosis.summary().length()), exposed);
    }
    String text = untrusted;
    if (exposed && !NAMES.contains(field)) {
      text =
          field.equals("message")
              ? held.message(text)
              : VALUES.contains(field) ? held.value(text) : held.sentence(text);
    }
    for (Map.Entry<String, String> name : invocations.entrySet()) {
      text = text.replace(name.getKey(), name.getValue());
    }
    return secrets.mask(text);
  }
}
