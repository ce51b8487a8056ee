package org.aliasent.reactive.internal.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.aliasent.reactive.internal.text.ParserDialect.STANDARD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.diagnostics.Problem;
import org.aliasent.reactive.internal.lines.Line;
import org.aliasent.reactive.internal.members.MemberChecks;
import org.aliasent.reactive.internal.text.ByteScan;
import org.aliasent.reactive.internal.text.ParserDialect;

/**
 * Makes members of the pieces that {@link MemberReader} cuts at commas and line ends, and adds them to the entry.
 *
 * <p>Mostly each piece is a member. But the mail servers join an alias's lines, so pieces that make one recipient
 * together, as {@code Ann Lee} and {@code <ann@example.org>} do, are one. A piece at a line's end therefore waits.
 */
final class MemberJoiner {

    /** No server takes a longer member, so there is nothing to wait for. */
    private static final int LONGEST = 256;

    enum Kind {
        /** One word in which there is nothing to check. */
        WORD,
        TEXT,
        /** From a member whose quote never closed. */
        UNBALANCED
    }

    @SuppressWarnings("ArrayRecordComponent") // Pieces are never compared.
    private record Piece(byte[] text, int line, Kind kind) {}

    private final Line line;
    private final ParserDialect dialect;
    private final EntryBuilder entry;
    private final IncludeReader includes;
    private final LayoutChecks layout;
    private final int depth;
    private final List<Piece> waiting = new ArrayList<>();
    private int waitingBytes;

    MemberJoiner(
            Line line,
            ParserDialect dialect,
            EntryBuilder entry,
            IncludeReader includes,
            LayoutChecks layout,
            int depth) {
        this.line = line;
        this.dialect = dialect;
        this.entry = entry;
        this.includes = includes;
        this.layout = layout;
        this.depth = depth;
    }

    /** {@code closed} says that a comma, a comment or an unindented line follows, so that the next line cannot continue this piece. */
    void take(byte[] text, int from, int to, int lineNumber, Kind kind, boolean closed) {
        if ((closed && waiting.isEmpty()) || kind == Kind.UNBALANCED || !mayBePart(text, from, to)) {
            flush();
            add(text, from, to, lineNumber, kind);
            return;
        }
        waiting.add(new Piece(Arrays.copyOfRange(text, from, to), lineNumber, kind));
        waitingBytes += to - from + 1;
        entry.setUnpacked(waitingBytes + waiting.size() * Long.BYTES);
        if (closed || waitingBytes > LONGEST) {
            flush();
        }
    }

    /** Adds the pieces that are waiting. */
    void flush() {
        if (waiting.isEmpty()) {
            return;
        }
        entry.setUnpacked(0);
        if (waiting.size() == 1 || !addJoined()) {
            waiting.forEach(piece -> add(piece.text(), 0, piece.text().length, piece.line(), piece.kind()));
        }
        waiting.clear();
        waitingBytes = 0;
    }

    /** A command, a file or an {@code :item:} stands alone, and so does each line of an included file. */
    private boolean mayBePart(byte[] text, int from, int to) {
        int first = text[from] == '"' && to - from > 1 ? from + 1 : from;
        return dialect == STANDARD
                && depth == 0
                && to - from <= LONGEST
                && text[first] != '|'
                && text[first] != '/'
                && (text[from] == '<' || !ByteScan.contains(':', text, from, Math.min(to, from + "error:".length())));
    }

    private boolean addJoined() {
        String text =
                waiting.stream().map(piece -> new String(piece.text(), UTF_8)).collect(joining(" "));
        byte[] joined = text.getBytes(UTF_8);
        if (!MemberChecks.isOneRecipient(joined)) {
            return false;
        }
        int first = waiting.get(0).line();
        if (swallowsRecipient()) {
            line.report(
                    first,
                    Problem.MISSING_COMMA,
                    () -> Excerpt.quoted(text)
                            + " is one member, also for the mail servers; put a comma between members");
        } else {
            line.report(
                    first,
                    Problem.MULTILINE_MEMBER,
                    () -> "glibc splits " + Excerpt.quoted(text) + " at the line end; put it on one line");
        }
        add(joined, 0, joined.length, first, Kind.TEXT);
        return true;
    }

    /** A display name that runs over lines, as with {@code ann} above {@code Bob <bob@example.org>}, was hardly meant. */
    private boolean swallowsRecipient() {
        for (int at = 1; at < waiting.size(); at++) {
            byte[] text = waiting.get(at).text();
            if (ByteScan.contains('<', text, 0, text.length) && text[0] != '(' && (at > 1 || text[0] != '<')) {
                return true;
            }
        }
        return false;
    }

    /** Any piece but a word starts at index 0. */
    private void add(byte[] text, int from, int to, int lineNumber, Kind kind) {
        if (dialect == STANDARD) {
            layout.onMember(text, from, to, lineNumber);
        }
        if (kind == Kind.WORD) {
            entry.addWord(text, from, to);
            return;
        }
        if (dialect == STANDARD) {
            MemberChecks.check(text, to, kind == Kind.TEXT, line, lineNumber);
            entry.showMember(text, to, line, lineNumber, depth);
        }
        if (!includes.tryInclude(text, to, line, lineNumber, depth)) {
            entry.add(text, 0, to);
        }
    }
}
