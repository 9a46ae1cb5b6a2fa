package dev.nopol.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.base.TempFolder;
import dev.nopol.base.UserException;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ReportsTest {
  @TempDir Path folder;

  @Test
  void namesFailingTestsWhateverWroteTheReport() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("module/reports")).resolve("TEST-a.xml"),
        """
        \ufeff<?xml version="1.0" encoding="UTF-8"?>
        <testsuites><testsuite name="p.ATest">
          <testcase classname="p.ATest" name="passes"/>
          <testcase classname="p.ATest" name="skipped"><skipped/></testcase>
          <testcase classname="p.ATest" name="passesOnRerun"><flakyFailure/></testcase>
          <testcase classname="p.ATest" name="each(int)[1]"><failure/></testcase>
          <testcase classname="p.ATest" name="each[2: x]"><error/></testcase>
          <testcase classname="p.ATest$Inner" name="größe()"><failure/></testcase>
          <testcase classname="An A in words" name="adds two numbers"><failure/></testcase>
          <testcase classname="p.SetUpTest" name=""><error/></testcase>
          <testcase classname="p.SetUpTest" name="initializationError"><failure/></testcase>
          <testcase classname="p.SetUpTest" name="executionError"><failure/></testcase>
          <testcase classname="p.SetUpTest" name="classMethod"><failure/></testcase>
        </testsuite></testsuites>
        """);

    Reports reports = Reports.read(folder);

    assertThat(reports.testsRun()).isEqualTo(10);
    assertThat(reports.failedTests())
        .containsExactly("p.ATest", "p.ATest#each", "p.ATest$Inner#größe", "p.SetUpTest");
    assertThat(reports.problems()).isEmpty();
  }

  /** Which of a report's names are display names, depending on what wrote it. */
  enum Writer {
    SUREFIRE_3_5_5,
    SUREFIRE_PHRASED,
    GRADLE
  }

  @Property(tries = 200, seed = "3226")
  void aFailureIsTracedToItsClassWhateverTheDisplayNames(
      @ForAll Writer writer,
      @ForAll("displayNames") String ofClass,
      @ForAll("displayNames") String ofMethod)
      throws Exception {
    String real = Named.class.getName();
    Path temp = Files.createTempDirectory("reports");
    try {
      Path file = temp.resolve("TEST-" + real + ".xml");
      Files.writeString(
          file,
          "<testsuite name='%s'><testcase classname='%s' name='%s'><failure/></testcase></testsuite>"
              .formatted(
                  writer == Writer.SUREFIRE_3_5_5 ? real : escaped(ofClass),
                  writer == Writer.GRADLE ? real : escaped(ofClass),
                  writer == Writer.SUREFIRE_3_5_5 ? "atLimit" : escaped(ofMethod)));

      boolean hasItsMethod = writer == Writer.SUREFIRE_3_5_5 || ofMethod.equals("atLimit");
      assertThat(Reports.of(List.of(file), compiled()).failedTests())
          .containsExactly(hasItsMethod ? real + "#atLimit" : real);
      assertThat(Reports.failedClassCandidates(file)).contains(real);
    } finally {
      TempFolder.delete(temp);
    }
  }

  @Provide
  Arbitrary<String> displayNames() {
    return Arbitraries.oneOf(
        Arbitraries.strings().withCharRange(' ', '\ud7ff').ofMaxLength(20),
        Arbitraries.strings().withChars("aZ.$#/ ([1é<&'").ofMaxLength(8),
        Arbitraries.of("Shipping", "shop.Shipping", "atLimit", "../Named", "java.lang.String"));
  }

  @Test
  void findsInheritedAndNestedMethodsUnderADisplayName() throws Exception {
    String real = Named.class.getName();
    Path file =
        Files.writeString(
            folder.resolve("any.xml"),
            """
            <testsuite name="%s">
              <testcase classname="Inner" name="deep"><failure/></testcase>
              <testcase classname="%s" name="inherited"><failure/></testcase>
            </testsuite>
            """
                .formatted(real, JdkTest.class.getName()));

    assertThat(Reports.of(List.of(file), compiled()).failedTests())
        .containsExactly(real + "#inherited", real + "$Inner#deep");
  }

  /** The system properties give this JDK the limits that JDK 24 has by default. */
  @Test
  void readsALargeReportToItsEnd() throws IOException {
    Files.writeString(
        folder.resolve("TEST-a.xml"),
        "<testsuite><testcase classname='A' name='a'><failure>"
            + "&lt;".repeat(200_000)
            + "</failure></testcase><testcase classname='A' name='b'><failure/></testcase></testsuite>");
    List<String> limits =
        List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");
    limits.forEach(limit -> System.setProperty(limit, "100000"));
    try {
      assertThat(Reports.read(folder).failedTests()).containsExactly("A#a", "A#b");
    } finally {
      limits.forEach(System::clearProperty);
    }
  }

  @Test
  void readsPastJunkAndIncludesNoOtherFile() throws IOException {
    Path other =
        Files.writeString(
            folder.resolve("other.txt"),
            "<testcase classname='Included' name='x'><failure/></testcase>");
    Files.writeString(
        folder.resolve("entity.xml"),
        "<!DOCTYPE testsuite [<!ENTITY e SYSTEM '"
            + other.toUri()
            + "'>]><testsuite>&e;</testsuite>");
    Files.write(folder.resolve("binary.xml"), new byte[] {0, -1, 3, -128});
    Files.writeString(folder.resolve("empty.xml"), "");
    Files.writeString(folder.resolve("deep.xml"), "<a>".repeat(100_000));
    Files.writeString(
        folder.resolve("names.xml"),
        "<testsuite><testcase classname='-Dx=$(y)' name='z'><failure/></testcase></testsuite>");
    Files.writeString(
        folder.resolve("cut.xml"), "<testsuite><testcase classname='A' name='b'><failure>expec");

    assertThat(Reports.read(folder).failedTests()).containsExactly("A#b");
    assertThat(Reports.read(folder).problems())
        .contains("cut.xml could not be read whole: it is cut short or not well-formed at line 1")
        .noneMatch(problem -> problem.matches("(binary|empty|deep).*"));
  }

  @Test
  void anExceptionsOwnToStringIsNotTakenForItsType() throws IOException {
    Files.writeString(
        folder.resolve("TEST-a.xml"),
        """
      <testsuite>
        <testcase classname="A" name="a"><error type="p.Refusal: no"/></testcase>
        <testcase classname="A" name="b"><error type="Refusal(super=Base(at=2, text=p.q"/></testcase>
        <testcase classname="A" name="c"><error type="Refused. Try again"/></testcase>
      </testsuite>
      """);

    assertThat(Reports.read(folder).tests())
        .map(ReportedTest::thrown)
        .containsExactly("p.Refusal", "", "");
  }

  @Test
  void saysWhenThereIsNoSuchFolder() {
    assertThatThrownBy(() -> Reports.read(folder.resolve("absent")))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("surefire-reports");
  }

  private static CompiledTests compiled() throws URISyntaxException {
    return new CompiledTests(
        List.of(Path.of(Named.class.getProtectionDomain().getCodeSource().getLocation().toURI())));
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("'", "&apos;");
  }

  interface Contract {
    default void inherited() {}
  }

  static final class Named implements Contract {
    void atLimit() {}

    static final class Inner {
      void deep() {}
    }
  }
}
