package org.aliasent.reactive.internal.parser.grammar;

import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import org.aliasent.reactive.internal.parser.lines.LineReader;
import org.aliasent.reactive.internal.parser.members.MemberScanner;
import org.aliasent.reactive.internal.parser.syntax.TreeBuilder;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteScan;

/**
 * The linter's fast path. It passes over entries whose layout has no fault, if the linter does not want their trees:
 * short ones, with a comma directly after each member but the last, LF line ends, and plain comments below.
 */
final class TidyRun {

    private static final int NOT_TIDY = -1;

    /** Keeps an entry or a comment far from any length that another program minds. */
    private static final int LONGEST = 400;

    private static final int MOST_MEMBERS = 12;

    private final MemberScanner scanner = new MemberScanner(STANDARD);
    private int lineNumber;

    /** Moves {@code lines} past the unwanted entries from the current line on. False if there is none. */
    boolean skip(LineReader lines, TreeBuilder tree) {
        byte[] bytes = lines.window();
        int start = lines.currentOffset();
        int startLine = lines.line.number;
        lineNumber = startLine;
        int members = tree.isLineClean() ? afterName(bytes, start) : NOT_TIDY;
        while (members != NOT_TIDY) {
            int end = skipMembers(bytes, members);
            int next = end == NOT_TIDY || end - start > LONGEST ? NOT_TIDY : skipFillerLines(bytes, end);
            // Only the next name shows that the entry has ended.
            members = next == NOT_TIDY ? NOT_TIDY : afterName(bytes, next);
            if (members == NOT_TIDY || !tree.passesOver(startLine)) {
                break;
            }
            start = next;
            startLine = lineNumber;
        }
        boolean moved = lines.skipTo(start, startLine);
        if (moved) {
            tree.dropLine();
        }
        return moved;
    }

    private static int afterName(byte[] bytes, int start) {
        int end = ByteScan.skipWord(bytes, start);
        return end > start && bytes[end] == ':' ? end + 1 : NOT_TIDY;
    }

    private int skipMembers(byte[] bytes, int from) {
        int at = from;
        for (int count = 0; count < MOST_MEMBERS; count++) {
            int start = Blanks.skipSpacesAndTabs(bytes, at);
            int end = scanner.skipMember(bytes, start);
            if (end == start || (bytes[end] != ',' && bytes[end] != '\n')) {
                return NOT_TIDY;
            }
            at = end + 1;
            if (bytes[end] == '\n') {
                lineNumber++;
                return at;
            }
            if (bytes[at] == '\n' && Blanks.isSpaceOrTab(bytes[at + 1])) {
                lineNumber++;
                at++;
            }
        }
        return NOT_TIDY;
    }

    private int skipFillerLines(byte[] bytes, int from) {
        int at = from;
        while (bytes[at] == '#' || bytes[at] == '\n') {
            int start = at;
            while (isPlainInAComment(bytes[at])) {
                at++;
            }
            if (bytes[at] != '\n' || at - start > LONGEST) {
                return NOT_TIDY;
            }
            lineNumber++;
            at++;
        }
        return at;
    }

    /** An exception has a colon, a template a brace, and a comment that hides the next line a backslash. */
    private static boolean isPlainInAComment(byte b) {
        return (b >= ' ' || b == '\t') && b != ':' && b != '{' && b != '\\';
    }
}
