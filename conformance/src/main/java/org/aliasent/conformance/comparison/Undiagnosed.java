package org.aliasent.conformance.comparison;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.aliasent.Diagnostic;
import org.aliasent.conformance.text.GlibcLines;

/** The part of a file about which the library had nothing to say. */
final class Undiagnosed {

    private Undiagnosed() {}

    /** Leaves out each unindented line, with all that hangs below it, if a diagnostic points there. */
    static String partOf(String text, Path file, List<Diagnostic> diagnostics) {
        Set<Integer> diagnosed = diagnostics.stream()
                .filter(found -> found.file().equals(file))
                .map(Diagnostic::line)
                .collect(Collectors.toSet());
        boolean anIncludeIsDiagnosed =
                diagnostics.stream().anyMatch(found -> !found.file().equals(file));
        StringBuilder kept = new StringBuilder();
        int paragraphStart = 0;
        boolean dropping = false;
        int number = 0;
        for (String line : GlibcLines.lines(text)) {
            if (line.charAt(0) > ' ' && line.charAt(0) != '#') {
                paragraphStart = kept.length();
                dropping = false;
            }
            dropping |= diagnosed.contains(++number) || (anIncludeIsDiagnosed && line.contains(":include:"));
            if (dropping) {
                kept.setLength(paragraphStart);
            } else {
                kept.append(line);
            }
        }
        return kept.toString();
    }
}
