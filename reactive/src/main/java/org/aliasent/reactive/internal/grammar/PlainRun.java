package org.aliasent.reactive.internal.grammar;

import org.aliasent.reactive.internal.lines.LineReader;
import org.aliasent.reactive.internal.members.PlainMembers;
import org.aliasent.reactive.internal.packed.EntryPacker;
import org.aliasent.reactive.internal.text.ByteScan;
import org.aliasent.reactive.internal.text.ParserOptions;

/**
 * The parser's fast path. Most of a file is plain: {@code name: member, member} with {@link PlainMembers plain
 * members}, then perhaps indented members and short comments. Such entries mean the same in both dialects and draw no
 * warning that is logged, so a run of them is packed in one pass, without cutting it into lines.
 *
 * <p>It decides nothing. An entry counts only once the next one's {@code name:} is seen; at anything else, that whole
 * entry is left to the rest of the parser.
 */
final class PlainRun {

    private static final int NOT_PLAIN = -1;
    // Far below the size at which glibc's defects begin, however the bytes are split into members.
    private static final int LONGEST = 400;
    private static final int MOST_MEMBERS = 24;

    private final EntryPacker packer;
    private final int longest;
    private int lineNumber;
    private boolean takesCrLf;

    PlainRun(EntryPacker packer, ParserOptions options) {
        this.packer = packer;
        this.longest = Math.min(LONGEST, options.maxEntryBytes());
    }

    /** Packs the plain entries from the current line on, and moves {@code lines} past them. False if there is none. */
    boolean read(LineReader lines) {
        byte[] bytes = lines.terminatedWindow();
        int start = lines.currentOffset();
        int startLine = lines.line.number;
        lineNumber = startLine;
        takesCrLf = lines.takesCrLf();
        int colon = colonAfterName(bytes, start);
        while (colon != NOT_PLAIN) {
            packer.begin(startLine);
            packer.addAscii(bytes, start, colon);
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

    private static int colonAfterName(byte[] bytes, int start) {
        int end = ByteScan.skipWord(bytes, start);
        return end > start && bytes[end] == ':' ? end : NOT_PLAIN;
    }

    /** Returns where the first line after the members, and after any comments below them, starts. */
    private int readMembers(byte[] bytes, int from) {
        int at = from;
        for (int members = 0; members < MOST_MEMBERS; members++) {
            while (isBlank(bytes[at])) {
                at++;
            }
            int end = readMember(bytes, at);
            if (end == at) {
                return NOT_PLAIN;
            }
            at = skipCarriageReturn(bytes, bytes[end] == ',' ? end + 1 : end);
            if (bytes[at] == '\n') {
                lineNumber++;
                if (!isBlank(bytes[++at])) {
                    return skipComments(bytes, at);
                }
                // Without a comma, the next line may be more of the same member.
                if (bytes[end] != ',') {
                    return NOT_PLAIN;
                }
            } else if (at == end) {
                return NOT_PLAIN;
            }
        }
        return NOT_PLAIN;
    }

    /** Returns where it ends, which is {@code from} if it is not plain. */
    private int readMember(byte[] bytes, int from) {
        int end = ByteScan.skipWord(bytes, from);
        if (bytes[end] == '\n' || bytes[end] == ',' || bytes[end] == '\r') {
            packer.addAscii(bytes, from, end);
            return end;
        }
        end = PlainMembers.skipDelimited(bytes, from);
        packer.add(bytes, from, end);
        return end;
    }

    private int skipComments(byte[] bytes, int from) {
        int at = from;
        while (bytes[at] == '#' || bytes[skipCarriageReturn(bytes, at)] == '\n') {
            at = skipCarriageReturn(bytes, ByteScan.skipPrintable(bytes, at, bytes.length));
            if (bytes[at++] != '\n') {
                return NOT_PLAIN;
            }
            lineNumber++;
        }
        return at;
    }

    private int skipCarriageReturn(byte[] bytes, int at) {
        return bytes[at] == '\r' && takesCrLf && bytes[at + 1] == '\n' ? at + 1 : at;
    }

    private static boolean isBlank(byte b) {
        return b == ' ' || b == '\t';
    }
}
