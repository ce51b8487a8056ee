package org.aliasent.reactive.internal.parser.members;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.util.Set;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.jspecify.annotations.Nullable;

/** Finds the mistakes in a member that lookups and listings log. {@link MemberScanner} must pass over none. */
public final class MemberChecks {

    private MemberChecks() {}

    /** The member's first mistake, or null. */
    public static @Nullable Finding mistake(String member, Destination destination) {
        if (namesNobody(member, destination)) {
            return new Finding(
                    Problem.EMPTY_MEMBER, Message.of("{} names nobody", member).perhaps("remove it"));
        }
        Message stray = StrayText.describe(member, destination);
        if (stray != null) {
            return new Finding(Problem.STRAY_SYNTAX, stray);
        }
        return lacksComma(member, destination) ? describeWords(member, destination) : null;
    }

    private static Finding describeWords(String member, Destination destination) {
        byte[] bytes = member.getBytes(UTF_8);
        // The mail servers drop a blank beside a dot as we do, so a comma there would break an address that works.
        if (destination instanceof Destination.Address && isOneRecipient(bytes, bytes.length)) {
            return new Finding(
                    Problem.STRAY_SYNTAX,
                    Message.of("{} is read as the address {}", member, destination.value())
                            .perhaps("remove the blank beside its dot"));
        }
        return new Finding(
                Problem.MISSING_COMMA,
                Message.of("{} is read as one member", member)
                        .andMay(Set.of(POSTFIX), "mail each word")
                        .andMay(Set.of(EXIM, SENDMAIL), "refuse or garble it")
                        .perhaps(
                                member.startsWith("/")
                                        ? "quote the path, or put a comma between members"
                                        : "put a comma between members, if each word is one"));
    }

    public static Message describeLoneComma() {
        return Message.of("nothing before a comma").and(Set.of(Program.GLIBC), "loops for ever on it");
    }

    /** The advice for a comma with nothing before it. {@code afterMember}: the line above ends in a member. */
    public static String mendLoneComma(boolean afterMember) {
        return afterMember ? "move it to the end of the line above" : "remove the comma";
    }

    private static boolean namesNobody(String member, Destination destination) {
        return "\"(<".indexOf(member.charAt(0)) >= 0
                && destination instanceof Destination.LocalUser user
                && user.name().isEmpty()
                && !user.escaped();
    }

    /** Whether the member is several words. A blank beside a dot counts, since that dot may have been meant as a comma. */
    private static boolean lacksComma(String member, Destination destination) {
        if (isFreeText(member, destination)) {
            return false;
        }
        byte[] bytes = member.getBytes(UTF_8);
        return countWords(bytes, bytes.length, false) > 1;
    }

    /** Unquoted commands, includes and Exim's items run to the end of the member, blanks and all. */
    private static boolean isFreeText(String member, Destination destination) {
        return !member.startsWith("\"")
                && (destination instanceof Destination.Command
                        || destination instanceof Destination.Reject
                        || destination instanceof Destination.Include
                        || Members.isBlackhole(member)
                        || Members.isUnknown(member));
    }

    /** Whether the mail servers take the text for one recipient. They drop the blanks around a dot too. */
    public static boolean isOneRecipient(byte[] text, int end) {
        return countWords(text, end, true) <= 1;
    }

    /** Counts words outside comments. A display name with its {@code <address>} is one, and so is {@code a @ b}. */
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
