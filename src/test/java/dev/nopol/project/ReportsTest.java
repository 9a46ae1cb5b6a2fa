package dev.nopol.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.base.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
        </testsuite></testsuites>
        """);

    assertThat(Reports.read(folder))
        .isEqualTo(
            new Reports(
                7, List.of("p.ATest", "p.ATest#each", "p.ATest$Inner#größe", "p.SetUpTest")));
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

    assertThat(ReportedTest.in(folder))
        .map(ReportedTest::thrown)
        .containsExactly("p.Refusal", "", "");
  }

  @Test
  void saysWhenThereIsNoSuchFolder() {
    assertThatThrownBy(() -> Reports.read(folder.resolve("absent")))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("surefire-reports");
  }
}
