package org.aliasent.reactive.internal.syntax;

import java.nio.file.Path;
import java.util.function.Supplier;

/** The line being read: a view of the reader's bytes, reused so that a line costs no allocation. */
final class Line {

    private final Findings findings;
    final Path file;
    byte[] bytes = new byte[0];
    int start;
    int end;
    int number;
    /** The length before any decoding or cutting. */
    int rawLength;
    /** Whether the line was too long to hold, so that this is only its beginning. */
    boolean overlong;

    Line(Path file, Findings findings) {
        this.file = file;
        this.findings = findings;
    }

    void report(Problem problem, Supplier<String> message) {
        report(number, problem, message);
    }

    void report(int lineNumber, Problem problem, Supplier<String> message) {
        findings.add(file, lineNumber, problem, message);
    }

    String excerpt(int from, int to) {
        return Excerpt.quoted(bytes, from, to);
    }
}
