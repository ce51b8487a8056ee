package org.aliasent.reactive.internal.grammar;

import static org.aliasent.reactive.internal.text.ParserDialect.GLIBC;
import static org.aliasent.reactive.internal.text.ParserDialect.STANDARD;

import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.diagnostics.Problem;
import org.aliasent.reactive.internal.lines.Line;
import org.aliasent.reactive.internal.text.Blanks;
import org.aliasent.reactive.internal.text.ByteList;
import org.aliasent.reactive.internal.text.ByteScan;
import org.aliasent.reactive.internal.text.ParserDialect;

/** Splits the lines of one entry, or of one included file, into members. */
final class MemberReader {

    private static final int UNKNOWN = -1;

    private final Line line;
    private final ParserDialect dialect;
    private final EntryBuilder entry;
    private final IncludeReader includes;
    private final int depth;

    private final Nesting nesting = new Nesting();
    private final ByteList member = new ByteList();
    /** The lines of a member whose quote is still open, to be read again if it never closes. */
    private final ByteList held = new ByteList();

    /** Where the line ends without a final backslash. Plain lines never need to know. */
    private int textEnd;

    private int memberLine;
    private boolean protect;
    private boolean continued;

    MemberReader(Line line, ParserDialect dialect, EntryBuilder entry, IncludeReader includes, int depth) {
        this.line = line;
        this.dialect = dialect;
        this.entry = entry;
        this.includes = includes;
        this.depth = depth;
        this.protect = dialect == STANDARD;
    }

    /** Whether the last line ended in a backslash. */
    boolean isContinued() {
        return continued;
    }

    boolean isInsideMember() {
        return held.size > 0;
    }

    void endContinuation() {
        continued = false;
    }

    /** Reads the current line from {@code from} on. */
    void read(int from) {
        continued = false;
        textEnd = UNKNOWN;
        int at = isInsideMember() ? readIrregular(line.bytes, from, line.end) : from;
        split(line.bytes, at, line.end);
    }

    /** Ends the entry. */
    void finish() {
        if (isInsideMember()) {
            rereadWithoutProtection();
        }
        continued = false;
    }

    private void split(byte[] bytes, int from, int to) {
        int at = Blanks.skip(bytes, from, to, dialect);
        while (at < to) {
            int end = ByteScan.skipWord(bytes, at, to);
            if (end > at && (end == to || bytes[end] == ',')) {
                entry.addWord(bytes, at, end);
                at = end + 1;
            } else {
                at = readIrregular(bytes, at, to);
            }
            at = Blanks.skip(bytes, at, to, dialect);
        }
    }

    /** Reads one member, or as much of it as this line has, and returns where the next may start. */
    private int readIrregular(byte[] bytes, int from, int to) {
        if (!isInsideMember() && (protect || dialect == GLIBC)) {
            memberLine = line.number;
        }
        if (textEnd == UNKNOWN) {
            textEnd = dialect == STANDARD ? finalBackslash(bytes, from, to) : to;
        }
        int end = findMemberEnd(bytes, from, textEnd);
        boolean atComma = end < textEnd && bytes[end] == ',';
        if (end == textEnd && textEnd < to) {
            continued = true;
            line.report(
                    Problem.BACKSLASH_CONTINUATION,
                    () -> "glibc takes a final backslash for text; remove it and indent the next line");
        }
        member.add(bytes, from, end);
        if (nesting.isOpen()) {
            hold(bytes, from, to);
        } else {
            accept(atComma);
        }
        return atComma ? end + 1 : to;
    }

    private int findMemberEnd(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            byte b = bytes[at];
            if (protect && nesting.protects(b)) {
                continue;
            }
            if (b == ',' || (b == '#' && (!protect || Nesting.startsComment(bytes, from, at)))) {
                return at;
            }
        }
        return to;
    }

    /** Where the backslash that continues this line is, or {@code to}. A doubled one is text. */
    private static int finalBackslash(byte[] bytes, int from, int to) {
        int end = Blanks.trim(bytes, from, to);
        int first = end;
        while (first > from && bytes[first - 1] == '\\') {
            first--;
        }
        return (end - first) % 2 == 1 ? end - 1 : to;
    }

    private void hold(byte[] bytes, int from, int to) {
        held.add(bytes, from, to);
        held.add('\n');
        int trimmed = Blanks.trim(member.bytes, 0, member.size);
        // A line break is one blank, unless a backslash joins the halves of a word.
        if (!continued || trimmed < member.size) {
            member.size = trimmed;
            member.add(' ');
        }
    }

    private void accept(boolean atComma) {
        int written = member.size;
        int end = dialect == STANDARD ? Blanks.trim(member.bytes, 0, written) : written;
        if (isInsideMember()) {
            line.report(
                    memberLine,
                    Problem.MULTILINE_MEMBER,
                    () -> "glibc splits " + shown(end) + " at the line end; put it on one line");
        }
        held.size = 0;
        member.size = 0;
        if (end == 0) {
            // In an included file glibc skips an empty member too.
            if (atComma && depth == 0) {
                line.report(
                        memberLine,
                        Problem.EMPTY_MEMBER,
                        () -> "nothing before a comma, on which glibc loops for ever; remove the comma");
            }
            return;
        }
        if (end < written) {
            line.report(
                    memberLine,
                    Problem.TRAILING_BLANK,
                    () -> "glibc keeps the blank after " + shown(end)
                            + "; remove it, or put a comma right after the member");
        }
        if (dialect == STANDARD) {
            MemberChecks.check(member.bytes, end, protect, line, memberLine);
        }
        if (!includes.tryInclude(member.bytes, end, line, memberLine, depth)) {
            entry.add(member.bytes, 0, end);
        }
    }

    private void rereadWithoutProtection() {
        char closer = nesting.closer();
        int size = member.size;
        line.report(
                memberLine,
                Problem.UNCLOSED_QUOTE,
                () -> "no closing " + closer + " in " + shown(size - 1) + ", so it is split at commas; add it");
        byte[] lines = held.toArray();
        held.size = 0;
        member.size = 0;
        nesting.reset();
        protect = false;
        int from = 0;
        while (from < lines.length) {
            int end = ByteScan.find('\n', lines, from, lines.length);
            textEnd = UNKNOWN;
            split(lines, from, end);
            from = end + 1;
        }
        protect = true;
    }

    private String shown(int end) {
        return Excerpt.quoted(member.bytes, 0, end);
    }
}
