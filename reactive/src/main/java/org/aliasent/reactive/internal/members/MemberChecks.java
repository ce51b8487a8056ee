package org.aliasent.reactive.internal.members;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.text.ParserDialect.STANDARD;

import org.aliasent.Destination;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.diagnostics.Problem;
import org.aliasent.reactive.internal.lines.Line;
import org.aliasent.reactive.internal.text.Blanks;
import org.aliasent.reactive.internal.text.ByteScan;

/** What the STANDARD dialect has to say about a member that is more than a plain word. */
public final class MemberChecks {

    private MemberChecks() {}

    public static void check(byte[] member, int end, boolean balanced, Line line, int lineNumber) {
        if (line.wantsNotes() && (ByteScan.contains(',', member, 0, end) || ByteScan.contains('#', member, 0, end))) {
            line.report(
                    lineNumber,
                    Problem.PROTECTED_SEPARATOR,
                    () -> "glibc cuts " + Excerpt.quoted(member, 0, end)
                            + " at ',' or '#'; no spelling protects them, so do without them");
        }
        if (namesNobody(member, end)) {
            line.report(
                    lineNumber,
                    Problem.EMPTY_MEMBER,
                    () -> Excerpt.quoted(member, 0, end) + " names nobody; remove it");
        }
        String stray =
                StraySyntax.isPossible(member, end) ? StraySyntax.describe(new String(member, 0, end, UTF_8)) : null;
        if (stray != null) {
            line.report(lineNumber, Problem.STRAY_SYNTAX, () -> stray);
        } else if (balanced && isSeveralRecipients(member, end) && !isFreeText(member, end)) {
            line.report(
                    lineNumber,
                    Problem.MISSING_COMMA,
                    () -> Excerpt.quoted(member, 0, end) + " is read as one member; put a comma between members"
                            + (member[0] == '/' ? ", or quote the path" : ""));
        }
    }

    /** Whether {@link #check} has a warning for it, after which a note on how others read it would be noise. */
    public static boolean isMistaken(String member) {
        byte[] bytes = member.getBytes(UTF_8);
        return namesNobody(bytes, bytes.length)
                || (StraySyntax.isPossible(bytes, bytes.length) && StraySyntax.describe(member) != null)
                || (isSeveralRecipients(bytes, bytes.length) && !isFreeText(bytes, bytes.length));
    }

    private static boolean namesNobody(byte[] member, int end) {
        return "\"(<".indexOf(member[0]) >= 0
                && !hasRecipientAtEitherEnd(member, end)
                && Members.classify(member, end) instanceof Destination.LocalUser user
                && user.name().isEmpty()
                && !user.escaped();
    }

    /** A quoted command or file, or the member's only angle brackets with a word in them. It saves classifying. */
    private static boolean hasRecipientAtEitherEnd(byte[] member, int end) {
        if (member[end - 1] != '>') {
            return end > 2
                    && member[0] == '"'
                    && (member[1] == '|' || member[1] == '/')
                    && ByteScan.find('"', member, 1, end) == end - 1;
        }
        int address = ByteScan.find('<', member, 0, end) + 1;
        return address < end - 1 && ByteScan.skipWord(member, address, end) == end - 1;
    }

    /** Unquoted commands, refusals and includes run to the end of the member, blanks and all. */
    private static boolean isFreeText(byte[] member, int end) {
        Destination destination = Members.classify(member, end);
        return member[0] != '"'
                && (destination instanceof Destination.Command
                        || destination instanceof Destination.Reject
                        || destination instanceof Destination.Include);
    }

    /** Whether the mail servers take the text for one recipient. They drop the blanks around a dot too. */
    public static boolean isOneRecipient(byte[] text) {
        return countWords(text, text.length, true) <= 1;
    }

    /** A blank beside a dot is more likely a missing comma than a part of an address. */
    private static boolean isSeveralRecipients(byte[] member, int end) {
        return countWords(member, end, false) > 1;
    }

    /** Comments do not count. A display name with its {@code <address>} is one word, and so is {@code a @ b}. */
    private static int countWords(byte[] member, int end, boolean dotsJoin) {
        Nesting nesting = new Nesting();
        int words = 0;
        boolean inWord = false;
        boolean sawAddress = false;
        boolean afterJoin = false;
        int at = 0;
        while (at < end) {
            boolean outside = !nesting.isOpen();
            at = outside ? at : Math.min(nesting.skipText(member, at, end), end - 1);
            byte b = member[at];
            int next = outside ? Blanks.skip(member, at, end, STANDARD) : at;
            if (next > at || (outside && b == ';')) {
                inWord = false;
                at = Math.max(next, at + 1);
                continue;
            }
            nesting.protects(b);
            if (outside && b == '<' && !sawAddress) {
                words = 0;
                afterJoin = false;
                inWord = false;
            }
            if (outside && !nesting.isInComment()) {
                boolean joins = (b == '@' && !sawAddress) || (b == '.' && dotsJoin);
                words += inWord || afterJoin || (joins && words > 0) ? 0 : 1;
                inWord = true;
                afterJoin = joins;
            }
            sawAddress |= outside && (b == '<' || b == '@');
            at++;
        }
        return words;
    }
}
