package org.aliasent.reactive.internal.parser.lines;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Reporter;
import org.aliasent.reactive.internal.parser.syntax.TreeBuilder;
import org.jspecify.annotations.Nullable;

/** The line being read: a view of the reader's bytes, reused so that a line costs no allocation. */
public final class Line {

    private static final Pattern CONFLICT_MARKER = Pattern.compile("(?:<{7}|>{7})(?: |\\z)");

    private final Reporter findings;

    /** The builder of syntax trees; null unless the linter is reading. */
    public final @Nullable TreeBuilder tree;

    public final Path file;
    /** The buffer. A line end or a NUL, and then padding, follows at {@link #end}; later if the line is overlong. */
    public byte[] bytes = new byte[0];

    public int start;
    public int end;
    public int number;
    /** The line's length before any decoding or cutting. */
    public int rawLength;

    public boolean endsInCarriageReturn;

    /** Whether the line has only tabs and printable ASCII. */
    public boolean plain;
    /** Whether the line was too long to hold, so that this is only its beginning. */
    public boolean overlong;

    /**
     * In a line that is not UTF-8, the column of the first byte 0xA0; or else -1. In most older charsets that is a
     * no-break space, and so may hide an indent or the end of a name.
     */
    public int latinBlank;

    Line(Path file, Reporter findings) {
        this.tree = findings instanceof TreeBuilder builder ? builder : null;
        this.file = file;
        this.findings = findings;
    }

    /** Gives the tree, if there is one, this line from {@code first} on and the {@code lineEnd} bytes after it. */
    void addToTree(int first, int lineEnd) {
        if (tree != null) {
            String source = new String(bytes, first, end + lineEnd - first, ISO_8859_1);
            tree.addLine(number, source, start - first, end - first, plain);
            if (overlong) {
                tree.markInexact();
            }
        }
    }

    public void report(Kind kind, Supplier<Message> message) {
        report(number, kind, message);
    }

    public void report(int lineNumber, Kind kind, Supplier<Message> message) {
        findings.add(file, lineNumber, kind, message);
    }

    /** Reports the line if git wrote it to start or end a merge conflict. */
    public void checkConflictMarker() {
        if ((bytes[start] == '<' || bytes[start] == '>')
                && CONFLICT_MARKER.matcher(text(start, end)).lookingAt()) {
            report(
                    Problem.MERGE_CONFLICT,
                    () -> Message.of("this file has a merge conflict").advise("resolve it, and check again"));
        }
    }

    /** Where to report on a file that this line includes. */
    public Reporter reporterFor(Path included) {
        return tree == null ? findings : tree.forInclude(included);
    }

    /** Whether notes are collected. If not, the parser skips the work that could only find one. */
    public boolean wantsNotes() {
        return findings.wantsNotes();
    }

    /** As much of this part of the line as a message shows. */
    public String text(int from, int to) {
        return Excerpt.start(bytes, from, to);
    }
}
