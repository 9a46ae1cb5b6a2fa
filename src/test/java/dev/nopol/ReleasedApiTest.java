package dev.nopol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Progress;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** A program that was compiled against a released commit still links. */
class ReleasedApiTest {
  @ParameterizedTest(name = "{1}")
  @CsvFileSource(resources = "api-06d5d97.tsv", delimiter = '\t')
  void aReleasedMemberIsStillThere(String className, String member) throws ClassNotFoundException {
    Class<?> type = Class.forName(className);
    Stream<String> members =
        Stream.of(
                Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                Stream.of(type.getMethods()).map(Method::toGenericString),
                Stream.of(type.getFields()).map(Field::toGenericString))
            .flatMap(Function.identity());

    assertThat(Modifier.isPublic(type.getModifiers())).isTrue();
    assertThat(members).contains(member);
  }

  @Test
  void aReleasedInterfaceAsksNoMoreOfThoseWhoImplementIt() {
    assertThat(Progress.class.getMethods())
        .filteredOn(method -> Modifier.isAbstract(method.getModifiers()))
        .extracting(Method::getName)
        .containsExactlyInAnyOrder("phase", "note");
  }
}
