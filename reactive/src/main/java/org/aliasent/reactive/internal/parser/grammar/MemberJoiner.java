package org.aliasent.reactive.internal.parser.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.members.MemberChecks;
import org.aliasent.reactive.internal.parser.members.MemberScanner;
import org.aliasent.reactive.internal.parser.text.ByteList;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.ParserDialect;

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
        /** A refusal, or what {@link MemberScanner} passes over: there is nothing to check. */
        WELL_FORMED,
        TEXT,
        /** From a member whose quote never closed. */
        UNBALANCED
    }

    private record Piece(int from, int to, int line, Kind kind) {}

    private final Line line;
    private final ParserDialect dialect;
    private final EntryBuilder entry;
    private final IncludeReader includes;
    private final LayoutChecks layout;
    private final int depth;
    private final List<Piece> waiting = new ArrayList<>();
    /** The waiting pieces, with a blank after each. */
    private final ByteList joined = new ByteList();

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

    /** {@code closed} says that a comma or a comment follows, so that the next line cannot continue this piece. */
    void take(byte[] text, int from, int to, int lineNumber, Kind kind, boolean closed) {
        if ((closed && waiting.isEmpty()) || kind == Kind.UNBALANCED || !mayBePart(text, from, to)) {
            flush();
            add(text, from, to, lineNumber, kind);
            return;
        }
        waiting.add(new Piece(joined.size, joined.size + to - from, lineNumber, kind));
        joined.add(text, from, to);
        joined.add(' ');
        entry.setUnpacked(joined.size + waiting.size() * Long.BYTES);
        if (closed || joined.size > LONGEST) {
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
            for (Piece piece : waiting) {
                add(joined.bytes, piece.from(), piece.to(), piece.line(), piece.kind());
            }
        }
        waiting.clear();
        joined.size = 0;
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
        int end = joined.size - 1;
        if (isPlainlySeveral(end) || !MemberChecks.isOneRecipient(joined.bytes, end)) {
            return false;
        }
        int first = waiting.get(0).line();
        if (swallowsRecipient()) {
            line.report(
                    first,
                    Problem.MISSING_COMMA,
                    () -> Excerpt.quoted(joined.bytes, 0, end)
                            + " is one member, also for the mail servers; put a comma between members");
        } else {
            line.report(
                    first,
                    Problem.MULTILINE_MEMBER,
                    () -> "glibc splits " + Excerpt.quoted(joined.bytes, 0, end)
                            + " at the line end; put it on one line");
        }
        add(joined.bytes, 0, end, first, Kind.TEXT);
        return true;
    }

    /** Two words meet at the first line break, and no angle bracket makes a display name of them. */
    private boolean isPlainlySeveral(int end) {
        int lineBreak = waiting.get(0).to();
        return Character.isLetterOrDigit(joined.bytes[lineBreak - 1])
                && Character.isLetterOrDigit(joined.bytes[lineBreak + 1])
                && ByteScan.skipToDelimiter(joined.bytes, 0, end) == end;
    }

    /** A display name that runs over lines, as with {@code ann} above {@code Bob <bob@example.org>}, was hardly meant. */
    private boolean swallowsRecipient() {
        for (int at = 1; at < waiting.size(); at++) {
            Piece piece = waiting.get(at);
            byte first = joined.bytes[piece.from()];
            if (ByteScan.contains('<', joined.bytes, piece.from(), piece.to())
                    && first != '('
                    && (at > 1 || first != '<')) {
                return true;
            }
        }
        return false;
    }

    private void add(byte[] text, int from, int to, int lineNumber, Kind kind) {
        boolean wellFormed = kind == Kind.WELL_FORMED;
        if (dialect == STANDARD) {
            layout.onMember(text, from, to, lineNumber);
            MemberChecks.noteSeparators(text, from, to, line, lineNumber);
            if (!wellFormed) {
                MemberChecks.check(new String(text, from, to - from, UTF_8), kind == Kind.TEXT, line, lineNumber);
            }
            entry.showMember(text, from, to, line, lineNumber, depth);
        }
        if (wellFormed || !includes.tryInclude(Arrays.copyOfRange(text, from, to), line, lineNumber, depth)) {
            entry.add(text, from, to);
        }
    }
}
