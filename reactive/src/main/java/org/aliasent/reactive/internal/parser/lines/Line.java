package org.aliasent.reactive.internal.parser.lines;

import java.nio.file.Path;
import java.util.Set;
import java.util.function.Supplier;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;

/** The line being read: a view of the reader's bytes, reused so that a line costs no allocation. */
public final class Line {

    private final Findings findings;
    public final Path file;
    /** Has a line end or a NUL at {@link #end}, or further on if the line is overlong; and then padding. */
    public byte[] bytes = new byte[0];

    public int start;
    public int end;
    public int number;
    /** The length before any decoding or cutting. */
    public int rawLength;

    public boolean endsInCarriageReturn;

    /** Whether it has only tabs and printable ASCII. */
    public boolean plain;
    /** Whether the line was too long to hold, so that this is only its beginning. */
    public boolean overlong;

    Line(Path file, Findings findings) {
        this.file = file;
        this.findings = findings;
    }

    public void report(Problem problem, Supplier<String> message) {
        report(number, problem, message);
    }

    public void report(int lineNumber, Problem problem, Supplier<String> message) {
        findings.add(file, lineNumber, problem, message);
    }

    public void report(int lineNumber, Problem problem, Set<Program> misreaders, Supplier<String> message) {
        findings.add(file, lineNumber, problem, misreaders, null, message);
    }

    public void reportMember(
            String member, int lineNumber, Problem problem, Set<Program> misreaders, Supplier<String> message) {
        findings.add(file, lineNumber, problem, misreaders, member, message);
    }

    /** If not, whatever only leads to a note need not be looked for. */
    public boolean wantsNotes() {
        return findings.wantsNotes();
    }

    public String excerpt(int from, int to) {
        return Excerpt.quoted(bytes, from, to);
    }
}
