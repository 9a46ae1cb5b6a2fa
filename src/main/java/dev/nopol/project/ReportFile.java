package dev.nopol.project;

import dev.nopol.project.ReportedTest.Ending;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads one JUnit XML report, and leaves its names as they are written. */
final class ReportFile {
  private static final int MOST_MEGABYTES = 256;
  private static final int TRACE_LIMIT = 50_000;

  private final String fileName;
  private final List<Entry> entries = new ArrayList<>();
  private String suite = "";
  private boolean isReport;
  private final Optional<String> fault;

  /**
   * A {@code testcase} element.
   *
   * @param owners its class, its suite and its file's name; each may be a display name
   */
  record Entry(
      List<String> owners, String name, Ending ending, String type, String trace, long nanos) {}

  ReportFile(Path file) {
    fileName = String.valueOf(file.getFileName());
    isReport = fileName.startsWith("TEST-");
    fault =
        file.toFile().length() > (long) MOST_MEGABYTES << 20
            ? Optional.of("it is over " + MOST_MEGABYTES + " MB")
            : Xml.visit(file, this::element);
  }

  List<Entry> entries() {
    return entries;
  }

  /** Why the report could not be read to its end. Other XML files may be as they like. */
  Optional<String> problem() {
    return fault
        .filter(any -> isReport)
        .map(cause -> fileName + " could not be read whole: " + cause);
  }

  private void element(String path, XMLStreamReader xml) throws XMLStreamException {
    isReport |= path.startsWith("/testsuite");
    if (path.endsWith("/testsuite")) {
      suite = Xml.attribute(xml, "name");
    } else if (path.endsWith("/testcase")) {
      entries.add(passed(xml));
    } else if (path.endsWith("/testcase/skipped")) {
      end(Ending.SKIPPED, "", "");
    } else if (path.endsWith("/testcase/failure") || path.endsWith("/testcase/error")) {
      String type = Xml.attribute(xml, "type");
      end(Ending.FAILED, type, ""); // Stands if the report breaks off here.
      end(Ending.FAILED, type, trace(xml));
    }
  }

  private Entry passed(XMLStreamReader xml) {
    String seconds = Xml.attribute(xml, "time").replace(",", "");
    String ofTheFile =
        fileName.startsWith("TEST-") ? fileName.replaceAll("^TEST-|\\.xml$", "") : "";
    return new Entry(
        Stream.of(Xml.attribute(xml, "classname"), suite, ofTheFile).distinct().toList(),
        Xml.attribute(xml, "name"),
        Ending.PASSED,
        "",
        "",
        seconds.matches("\\d{1,9}(\\.\\d+)?") ? (long) (Double.parseDouble(seconds) * 1e9) : 0);
  }

  private void end(Ending ending, String type, String trace) {
    Entry last = entries.remove(entries.size() - 1);
    entries.add(new Entry(last.owners, last.name, ending, type, trace, last.nanos));
  }

  /** Reads to the element's end, past any elements inside it. */
  private static String trace(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      xml.next();
      depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
      if (xml.isCharacters()) {
        text.append(xml.getText(), 0, Math.min(xml.getTextLength(), TRACE_LIMIT - text.length()));
      }
    }
    return text.toString();
  }
}
