package org.aliasent.reactive.internal.parser.grammar;

import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import org.aliasent.reactive.internal.parser.lines.LineReader;
import org.aliasent.reactive.internal.parser.members.MemberScanner;
import org.aliasent.reactive.internal.parser.packed.EntryPacker;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.aliasent.reactive.internal.parser.text.Utf8;

/**
 * The parser's fast path, for readings that want no notes. Most of a file draws no warning: {@code name: member, member}
 * with {@link MemberScanner well-formed members}, then perhaps indented members and comments. A run of such entries is
 * packed in one pass, without cutting it into lines.
 *
 * <p>It decides nothing. An entry counts only once the next one's {@code name:} is seen; at anything else, that whole
 * entry is left to the rest of the parser.
 */
final class PlainRun {

    private static final int NOT_PLAIN = -1;
    private static final int LONGEST_REST = 16;

    private final EntryPacker packer;
    private final MemberScanner scanner;
    private final int longest;
    /** False in the GLIBC dialect, which keeps a carriage return and the blanks after a member. */
    private final boolean trims;

    private int lineNumber;
    private int misses;
    private int resting;

    PlainRun(EntryPacker packer, ParserOptions options) {
        this.packer = packer;
        this.scanner = new MemberScanner(options.dialect());
        this.longest = options.maxEntryBytes();
        this.trims = options.dialect() == STANDARD;
    }

    /** Packs the plain entries from the current line on, and moves {@code lines} past them. False if it packed none. */
    boolean read(LineReader lines) {
        // Entries of one shape come together, so after many misses the next few entries are not tried.
        if (resting > 0) {
            resting--;
            return false;
        }
        boolean moved = readRun(lines);
        misses = moved ? 0 : Math.min(misses + 1, 2 * LONGEST_REST);
        resting = Math.max(0, misses - LONGEST_REST);
        return moved;
    }

    private boolean readRun(LineReader lines) {
        byte[] bytes = lines.window();
        int start = lines.currentOffset();
        int startLine = lines.line.number;
        lineNumber = startLine;
        int colon = colonAfterName(bytes, start);
        while (colon != NOT_PLAIN) {
            packer.begin(startLine);
            packer.add(bytes, start, colon, scanner.wasAscii());
            int next = readMembers(bytes, colon + 1);
            colon = next == NOT_PLAIN || next - start > longest || lineNumber < 0
                    ? NOT_PLAIN
                    : colonAfterName(bytes, next);
            if (colon != NOT_PLAIN) {
                packer.commit();
                start = next;
                startLine = lineNumber;
            }
        }
        packer.abandon();
        return lines.skipTo(start, startLine);
    }

    private int colonAfterName(byte[] bytes, int start) {
        int end = scanner.skipName(bytes, start);
        return end > start && bytes[end] == ':' ? end : NOT_PLAIN;
    }

    /** Returns where the first line after the members, and after any comments below them, starts. */
    private int readMembers(byte[] bytes, int from) {
        int at = Blanks.skipSpacesAndTabs(bytes, from);
        while (true) {
            int end = scanner.skipMember(bytes, at);
            if (end == at) {
                return NOT_PLAIN;
            }
            packer.add(bytes, at, end, scanner.wasAscii());
            at = trims ? Blanks.skipSpacesAndTabs(bytes, end) : end;
            boolean comma = bytes[at] == ',';
            at = comma ? Blanks.skipSpacesAndTabs(bytes, at + 1) : at;
            int lineEnd = at > end ? skipComment(bytes, at) : at;
            // Before an address in angle brackets, a '#' may be a part of its display name.
            if (!comma && lineEnd > at && ByteScan.contains('<', bytes, at, lineEnd)) {
                return NOT_PLAIN;
            }
            int nextLine = skipLineEnd(bytes, lineEnd);
            if (nextLine != NOT_PLAIN && !Blanks.isSpaceOrTab(bytes[nextLine])) {
                return skipFillerLines(bytes, nextLine);
            }
            // Without a comma, what follows may be more of the same member.
            if (!comma) {
                return NOT_PLAIN;
            }
            at = nextLine == NOT_PLAIN ? at : Blanks.skipSpacesAndTabs(bytes, nextLine);
        }
    }

    private int skipFillerLines(byte[] bytes, int from) {
        int at = from;
        while (at != NOT_PLAIN && (bytes[at] == '#' || bytes[at] == '\n' || bytes[at] == '\r')) {
            at = skipLineEnd(bytes, skipComment(bytes, at));
        }
        return at;
    }

    private static int skipComment(byte[] bytes, int from) {
        return bytes[from] == '#' ? Utf8.skipVisible(bytes, from, bytes.length) : from;
    }

    /** Where the next line starts, if this one ends here. */
    private int skipLineEnd(byte[] bytes, int from) {
        int at = bytes[from] == '\r' && trims ? from + 1 : from;
        if (bytes[at] != '\n') {
            return NOT_PLAIN;
        }
        lineNumber++;
        return at + 1;
    }
}
