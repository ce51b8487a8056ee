package org.aliasent.conformance;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.conformance.text.Visible;

/**
 * The result of one comparison.
 *
 * @param subject what was compared
 * @param differences a readable diff for each way in which the library and getent differ
 * @param knownDefects the names of the glibc defects that the input set off; they are no failure
 */
public record Verdict(String subject, List<String> differences, List<String> knownDefects) {

    /** Copies the lists. */
    public Verdict {
        differences = List.copyOf(differences);
        knownDefects = List.copyOf(knownDefects);
    }

    /** Whether the library and getent agree, known defects aside. */
    public boolean conforms() {
        return differences.isEmpty();
    }

    /** A line with the verdict, and then the diffs. */
    @Override
    public String toString() {
        String defects = knownDefects.isEmpty() ? "" : " (known glibc defect: " + String.join(", ", knownDefects) + ")";
        String headline = (conforms() ? "ok    " : "FAIL  ") + Visible.text(subject) + defects;
        return Stream.concat(Stream.of(headline), differences.stream()).collect(Collectors.joining("\n"));
    }
}
