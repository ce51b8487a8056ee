package org.aliasent.reactive.internal.parser.members;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.util.Set;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.jspecify.annotations.Nullable;

/** What the STANDARD dialect has to say about a member. */
public final class MemberChecks {

    private MemberChecks() {}

    public static void noteSeparators(byte[] text, int from, int to, Line line, int lineNumber) {
        if (line.wantsNotes() && (ByteScan.contains(',', text, from, to) || ByteScan.contains('#', text, from, to))) {
            line.reportMember(
                    new String(text, from, to - from, UTF_8),
                    lineNumber,
                    Problem.PROTECTED_SEPARATOR,
                    Problem.PROTECTED_SEPARATOR.misreaders(),
                    () -> "glibc cuts " + Excerpt.quoted(text, from, to)
                            + " at ',' or '#'; no spelling protects them, so do without them");
        }
    }

    /** Warns of mistakes. A new kind must not be one that {@link MemberScanner} passes over. */
    public static void check(String member, boolean balanced, Line line, int lineNumber) {
        Destination destination = Members.classify(member);
        if (namesNobody(member, destination)) {
            line.reportMember(
                    member,
                    lineNumber,
                    Problem.EMPTY_MEMBER,
                    Set.of(),
                    () -> Excerpt.quoted(member) + " names nobody; remove it");
        }
        String stray = StraySyntax.describe(member, destination);
        if (stray != null) {
            line.reportMember(member, lineNumber, Problem.STRAY_SYNTAX, Set.of(), () -> stray);
        } else if (balanced && lacksComma(member, destination)) {
            line.reportMember(
                    member,
                    lineNumber,
                    Problem.MISSING_COMMA,
                    Set.of(),
                    () -> Excerpt.quoted(member) + " is read as one member; put a comma between members"
                            + (member.startsWith("/") ? ", or quote the path" : ""));
        }
    }

    /** The warning that {@link #check} has for it, after which a note on how others read it would be noise. */
    public static @Nullable Problem mistake(String member, Destination destination) {
        if (namesNobody(member, destination)) {
            return Problem.EMPTY_MEMBER;
        }
        if (StraySyntax.describe(member, destination) != null) {
            return Problem.STRAY_SYNTAX;
        }
        return lacksComma(member, destination) ? Problem.MISSING_COMMA : null;
    }

    private static boolean namesNobody(String member, Destination destination) {
        return "\"(<".indexOf(member.charAt(0)) >= 0
                && destination instanceof Destination.LocalUser user
                && user.name().isEmpty()
                && !user.escaped();
    }

    /** A blank beside a dot is more likely a missing comma than a part of an address. */
    private static boolean lacksComma(String member, Destination destination) {
        if (isFreeText(member, destination)) {
            return false;
        }
        byte[] bytes = member.getBytes(UTF_8);
        return countWords(bytes, bytes.length, false) > 1;
    }

    /** Unquoted commands, refusals and includes run to the end of the member, blanks and all. */
    private static boolean isFreeText(String member, Destination destination) {
        return !member.startsWith("\"")
                && (destination instanceof Destination.Command
                        || destination instanceof Destination.Reject
                        || destination instanceof Destination.Include);
    }

    /** Whether the mail servers take the text for one recipient. They drop the blanks around a dot too. */
    public static boolean isOneRecipient(byte[] text, int end) {
        return countWords(text, end, true) <= 1;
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
            if (outside && inWord && member[at] > '@') {
                afterJoin = false;
                at++;
                continue;
            }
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
