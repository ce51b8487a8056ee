package org.aliasent.reactive.internal.grammar;

import static org.aliasent.reactive.internal.text.ParserDialect.STANDARD;

import org.aliasent.Destination;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.diagnostics.Problem;
import org.aliasent.reactive.internal.lines.Line;
import org.aliasent.reactive.internal.text.Blanks;
import org.aliasent.reactive.internal.text.ByteScan;

/** What the STANDARD dialect has to say about a member that is more than a plain word. */
final class MemberChecks {

    private MemberChecks() {}

    static void check(byte[] member, int end, boolean balanced, Line line, int lineNumber) {
        if (ByteScan.contains(',', member, 0, end) || ByteScan.contains('#', member, 0, end)) {
            line.report(
                    lineNumber,
                    Problem.PROTECTED_SEPARATOR,
                    () -> "glibc cuts " + Excerpt.quoted(member, 0, end)
                            + " at ',' or '#'; avoid them if C programs read this file");
        }
        if ("\"(<".indexOf(member[0]) >= 0
                && Members.classify(member, end) instanceof Destination.LocalUser user
                && user.name().isEmpty()) {
            line.report(
                    lineNumber,
                    Problem.EMPTY_MEMBER,
                    () -> Excerpt.quoted(member, 0, end) + " names nobody; remove it, or make it a # comment");
        }
        if (balanced && isSeveralRecipients(member, end) && !isFreeText(member, end)) {
            line.report(
                    lineNumber,
                    Problem.MISSING_COMMA,
                    () -> Excerpt.quoted(member, 0, end)
                            + " is read as one member; put a comma between members, or quote it");
        }
    }

    /** Unquoted commands, refusals and includes run to the end of the member, blanks and all. */
    private static boolean isFreeText(byte[] member, int end) {
        Destination destination = Members.classify(member, end);
        return member[0] != '"'
                && (destination instanceof Destination.Command
                        || destination instanceof Destination.Reject
                        || destination instanceof Destination.Include);
    }

    /** More than one word, comments aside, unless they are a display name and its {@code <address>}. */
    private static boolean isSeveralRecipients(byte[] member, int end) {
        Nesting nesting = new Nesting();
        int words = 0;
        boolean inWord = false;
        boolean sawAddress = false;
        int at = 0;
        while (at < end) {
            byte b = member[at];
            boolean outside = !nesting.isOpen();
            int next = outside ? Blanks.skip(member, at, end, STANDARD) : at;
            if (next > at || (outside && b == ';')) {
                inWord = false;
                at = Math.max(next, at + 1);
                continue;
            }
            nesting.protects(b);
            if (outside && b == '<' && !sawAddress) {
                words = 0;
                inWord = false;
            }
            if (outside && !inWord && !nesting.isInComment()) {
                inWord = true;
                words++;
            }
            sawAddress |= outside && (b == '<' || b == '@');
            at++;
        }
        return words > 1;
    }
}
