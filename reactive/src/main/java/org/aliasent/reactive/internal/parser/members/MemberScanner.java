package org.aliasent.reactive.internal.parser.members;

import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.util.Arrays;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.parser.text.Utf8;

/**
 * Passes over a well-formed member of any shape, in place. {@link MemberChecks} has no warning for such a member, and it
 * is no include, so it need not be made into a String and classified.
 *
 * <pre>
 * member = command | (quoted-command | quoted-file | [display-name] "&lt;" mailbox "&gt;" | mailbox) comment*
 * </pre>
 *
 * <p>Each {@code skip} returns where its part ends, or {@code from} if there is none. No part goes past a line end or a
 * NUL, and the bytes must have one, followed by {@link ByteScan#PADDING}.
 */
public final class MemberScanner {

    private static final boolean[] ENDS_DISPLAY_NAME = table("\"()<>,#:;@\\");
    private static final boolean[] ENDS_COMMAND = table("\"(<,#\\");
    private static final boolean[] ENDS_QUOTED = table("\"\\");
    private static final boolean[] ENDS_COMMENT = table("()\\");

    /** False in the GLIBC dialect, which cuts a member at ',' and '#' even inside quotes. */
    private final boolean protectsSeparators;

    private boolean ascii;

    public MemberScanner(ParserDialect dialect) {
        this.protectsSeparators = dialect == STANDARD;
    }

    /** Returns where the well-formed text ends. That is the member's end only if a separator follows. */
    public int skipMember(byte[] bytes, int from) {
        ascii = true;
        int end = ByteScan.skipWord(bytes, from);
        return bytes[end] == '\n' || bytes[end] == ',' || bytes[end] == '\r' ? end : skipSeveralParts(bytes, from);
    }

    /** Passes over a name that needs no quotes. */
    public int skipName(byte[] bytes, int from) {
        ascii = true;
        int end = ByteScan.skipWord(bytes, from);
        return bytes[end] == ':' ? end : skipLetters(bytes, end);
    }

    /** True only if the last name or member was all ASCII. */
    public boolean wasAscii() {
        return ascii;
    }

    private int skipSeveralParts(byte[] bytes, int from) {
        byte first = bytes[from];
        if (first == '|') {
            return namesCommand(bytes, from) ? skipCommand(bytes, from) : from;
        }
        if (first == ':') {
            return from;
        }
        int end;
        if (first == '"' && (bytes[from + 1] == '/' || namesCommand(bytes, from + 1))) {
            end = skipQuoted(bytes, from);
        } else {
            end = first == '/' ? from : skipNamedAddress(bytes, from);
            end = end > from ? end : skipMailbox(bytes, from);
        }
        return end > from ? skipComments(bytes, end) : from;
    }

    private static boolean namesCommand(byte[] bytes, int bar) {
        if (bytes[bar] != '|') {
            return false;
        }
        byte first = bytes[Blanks.skipSpacesAndTabs(bytes, bar + 1)];
        return first > ' ' && !ENDS_COMMAND[first];
    }

    private int skipCommand(byte[] bytes, int from) {
        int end = skipText(ENDS_COMMAND, bytes, from);
        for (int next = skipQuoted(bytes, end); next > end; next = skipQuoted(bytes, end)) {
            end = skipText(ENDS_COMMAND, bytes, next);
        }
        end = Blanks.trim(bytes, from, end);
        // The mail servers may take a command that ends in '>' for an address.
        return bytes[end - 1] == '>' ? from : end;
    }

    private int skipNamedAddress(byte[] bytes, int from) {
        int at = skipText(ENDS_DISPLAY_NAME, bytes, from);
        while (bytes[at] != '<') {
            int next = bytes[at] == '(' ? skipComment(bytes, at) : skipQuoted(bytes, at);
            if (next == at) {
                return from;
            }
            at = skipText(ENDS_DISPLAY_NAME, bytes, next);
        }
        int end = skipMailbox(bytes, at + 1);
        return end > at + 1 && bytes[end] == '>' ? end + 1 : from;
    }

    private int skipMailbox(byte[] bytes, int from) {
        int start = bytes[from] == '\\' ? from + 1 : from;
        int end = skipLetters(bytes, start);
        return end > start ? end : from;
    }

    private int skipLetters(byte[] bytes, int from) {
        int at = from;
        while (true) {
            at = ByteScan.skipWord(bytes, at);
            byte b = bytes[at];
            int next = b < 0 ? skipNonAscii(bytes, at) : b == '+' || b == '=' ? at + 1 : at;
            if (next == at) {
                return at;
            }
            at = next;
        }
    }

    private int skipComments(byte[] bytes, int from) {
        int end = from;
        while (true) {
            int open = Blanks.skipSpacesAndTabs(bytes, end);
            int next = skipComment(bytes, open);
            if (next == open) {
                return end;
            }
            end = next;
        }
    }

    private int skipComment(byte[] bytes, int from) {
        if (bytes[from] != '(') {
            return from;
        }
        int end = skipText(ENDS_COMMENT, bytes, from + 1);
        return bytes[end] == ')' ? end + 1 : from;
    }

    private int skipQuoted(byte[] bytes, int from) {
        if (bytes[from] != '"') {
            return from;
        }
        int end = from - 1;
        do {
            end = skipText(ENDS_QUOTED, bytes, end + 2);
        } while (bytes[end] == '\\' && (bytes[end + 1] == '"' || bytes[end + 1] == '\\'));
        return bytes[end] == '"' ? end + 1 : from;
    }

    /** Stops at one of {@code ends}, and at any invisible or invalid character. */
    private int skipText(boolean[] ends, byte[] bytes, int from) {
        int at = from;
        while (true) {
            at = ByteScan.skipToPunctuation(bytes, at);
            byte b = bytes[at];
            int next = b < 0 ? skipNonAscii(bytes, at) : ends[b] || cutsAt(b) ? at : at + 1;
            if (next == at) {
                return at;
            }
            at = next;
        }
    }

    private boolean cutsAt(byte b) {
        return !protectsSeparators && (b == ',' || b == '#');
    }

    private int skipNonAscii(byte[] bytes, int from) {
        ascii = false;
        return from + Utf8.lengthOfVisible(bytes, from, bytes.length);
    }

    private static boolean[] table(String punctuation) {
        boolean[] ends = new boolean[128];
        Arrays.fill(ends, 0, ' ', true);
        ends['\t'] = false;
        punctuation.chars().forEach(c -> ends[c] = true);
        return ends;
    }
}
