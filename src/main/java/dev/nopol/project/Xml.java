package dev.nopol.project;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams untrusted XML, without a document type or anything that it could fetch. */
public final class Xml {
  private Xml() {}

  /** Hears each element as it opens. */
  public interface Visitor {
    /** Takes the names from the root down, such as {@code /project/modules/module}. */
    void element(String path, XMLStreamReader reader) throws XMLStreamException;
  }

  /** Empty if absent. */
  public static String attribute(XMLStreamReader reader, String name) {
    return Objects.requireNonNullElse(reader.getAttributeValue(null, name), "");
  }

  /**
   * Visits a file as far as it is well-formed.
   *
   * @return why the rest was not visited
   */
  public static Optional<String> visit(Path file, Visitor visitor) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
    factory.setProperty("jdk.xml.maxElementDepth", 100);
    // From JDK 24 on, these count each &lt; and end a large report early. No other entity can
    // occur.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    try (Reader text =
        org.apache.commons.io.input.XmlStreamReader.builder()
            .setPath(file)
            .setLenient(true)
            .get()) {
      XMLStreamReader reader = factory.createXMLStreamReader(text);
      String path = "";
      while (reader.hasNext()) {
        if (reader.next() == XMLStreamReader.START_ELEMENT) {
          path += "/" + reader.getLocalName();
          visitor.element(path, reader);
        }
        if (reader.isEndElement()) { // Also where the visitor has read the element's text.
          path = path.substring(0, path.lastIndexOf('/'));
        }
      }
      return Optional.empty();
    } catch (XMLStreamException malformed) {
      Location at = malformed.getLocation();
      return Optional.of(
          "it is cut short or not well-formed"
              + (at == null ? "" : " at line " + at.getLineNumber()));
    } catch (IOException | IllegalArgumentException unreadable) {
      return Optional.of(unreadable.toString());
    }
  }
}
