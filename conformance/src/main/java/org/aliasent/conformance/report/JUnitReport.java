package org.aliasent.conformance.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.aliasent.conformance.Verdict;
import org.aliasent.conformance.text.Visible;

/** The XML that CI servers read: a test case for each verdict, and an error for each thing that was not compared. */
public final class JUnitReport {

    private JUnitReport() {}

    public static void write(Path file, List<Verdict> verdicts, List<String> errors, String glibcVersion)
            throws IOException {
        try {
            Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
            try (OutputStream out = Files.newOutputStream(file)) {
                write(
                        XMLOutputFactory.newFactory().createXMLStreamWriter(out, "UTF-8"),
                        verdicts,
                        errors,
                        glibcVersion);
            }
        } catch (IOException | XMLStreamException failure) {
            throw new IOException("cannot write " + file + ": " + failure, failure);
        }
    }

    private static void write(XMLStreamWriter xml, List<Verdict> verdicts, List<String> errors, String glibcVersion)
            throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeStartElement("testsuite");
        xml.writeAttribute("name", "aliasent against glibc " + Visible.text(glibcVersion));
        xml.writeAttribute("tests", String.valueOf(verdicts.size() + errors.size()));
        xml.writeAttribute(
                "failures",
                String.valueOf(
                        verdicts.stream().filter(verdict -> !verdict.conforms()).count()));
        xml.writeAttribute("errors", String.valueOf(errors.size()));
        for (Verdict verdict : verdicts) {
            writeCase(xml, verdict.subject(), verdict.conforms() ? "system-out" : "failure", verdict.toString());
        }
        for (String error : errors) {
            writeCase(xml, error, "error", Visible.text(error));
        }
        xml.writeEndDocument();
        xml.close();
    }

    private static void writeCase(XMLStreamWriter xml, String name, String element, String text)
            throws XMLStreamException {
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", "org.aliasent.conformance");
        xml.writeAttribute("name", Visible.text(name));
        xml.writeStartElement(element);
        xml.writeCharacters(text);
        xml.writeEndElement();
        xml.writeEndElement();
    }
}
