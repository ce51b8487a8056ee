package org.aliasent.reactive.internal.lint.portability;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.diagnostics.Problem.SPECIAL_ITEM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.ExpansionRules;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.members.Members;

/** The portable member: how the mail servers misread one that is outside it, and what to write instead. */
final class MemberForm {

    private static final int SENDMAIL_LONGEST = 255;
    /** Postfix was not seen to take more, and patterns should not run over megabytes. */
    static final int LONGEST_CHECKED = 800;

    private static final String NO_SPELLING = "there is no portable spelling";
    private static final Pattern EXIM_ITEM = Pattern.compile("(?s):(?:fail|defer):.*|:(?:blackhole|unknown):");

    private final RecipientForm recipients;

    MemberForm(ExpansionRules rules) {
        recipients = new RecipientForm(rules);
    }

    /** @param first whether no member, and no include, comes before it in its alias */
    List<Misreading> misreadings(String member, Destination destination, boolean first) {
        if (isSpecial(member, destination)) {
            return List.of(
                    EXIM_ITEM.matcher(member).matches() && (first || member.equals(":blackhole:"))
                            ? Misreading.of(
                                    SPECIAL_ITEM,
                                    "only Exim knows this; Postfix and Sendmail take its words for recipients",
                                    POSTFIX,
                                    SENDMAIL)
                            : Misreading.of(
                                    SPECIAL_ITEM,
                                    "Postfix and Sendmail take its words for recipients, and Exim may refuse it or drop the other members",
                                    POSTFIX,
                                    EXIM,
                                    SENDMAIL));
        }
        List<Misreading> found = new ArrayList<>(ofLength(member, !isCommandOrFile(destination)));
        if (member.length() > LONGEST_CHECKED) {
            return found;
        }
        if (destination instanceof Destination.Include) {
            found.addAll(CommandForm.ofInclude(member));
        } else if (isCommandOrFile(destination)) {
            found.addAll(CommandForm.ofCommandOrFile(member, destination));
        } else {
            found.addAll(recipients.misreadings(member, destination));
        }
        return found;
    }

    static List<Misreading> ofLength(String text, boolean isRecipient) {
        if (text.length() > LONGEST_CHECKED) {
            return List.of(Misreading.of(
                    Problem.LONG_MEMBER,
                    "Sendmail refuses more than 255 bytes, and Postfix and Exim may",
                    POSTFIX,
                    EXIM,
                    SENDMAIL));
        }
        if (text.getBytes(UTF_8).length <= SENDMAIL_LONGEST) {
            return List.of();
        }
        return List.of(
                isRecipient
                        ? Misreading.of(
                                Problem.LONG_MEMBER,
                                "Sendmail refuses more than 255 bytes, and Exim may",
                                EXIM,
                                SENDMAIL)
                        : Misreading.of(Problem.LONG_MEMBER, "Sendmail refuses more than 255 bytes", SENDMAIL));
    }

    /** A spelling is offered only if it passes the checks itself, so that following the advice is safe. */
    String advice(String member, Destination destination, boolean included) {
        if (Members.isBlackhole(member)) {
            return "make /dev/null the only member of the alias";
        }
        if (Members.isUnknown(member)) {
            return "remove it, and the alias too if it has no other member";
        }
        if (destination instanceof Destination.Include) {
            return "include a regular file whose path has only ASCII letters, digits and / . _ -";
        }
        if (destination instanceof Destination.Reject || member.length() > LONGEST_CHECKED) {
            return NO_SPELLING;
        }
        String spelling =
                isCommandOrFile(destination) ? CommandForm.spelling(destination) : RecipientForm.spelling(destination);
        if (isPortable(spelling, destination.kind())) {
            String lead = included && isCommandOrFile(destination) ? "move it to the alias, and " : "";
            boolean mayEndInComment =
                    isCommandOrFile(destination) && destination.value().endsWith(")") && member.endsWith(")");
            return lead + (mayEndInComment ? "remove the parentheses if they are a comment, or else " : "") + "write: "
                    + Excerpt.spelling(spelling);
        }
        String routed = RecipientForm.routedAddress(destination.value());
        return !routed.equals(destination.value()) && isPortable(routed, "address")
                ? "if it is an address, write: " + Excerpt.spelling(routed)
                : NO_SPELLING;
    }

    private boolean isPortable(String spelling, String kind) {
        Destination read = Members.classify(spelling);
        boolean glibcCuts = spelling.indexOf(',') >= 0 || spelling.indexOf('#') >= 0;
        return !glibcCuts
                && read.kind().equals(kind)
                && (!(read instanceof Destination.Address) || RecipientForm.isAddress(read.value()))
                && misreadings(spelling, read, true).isEmpty();
    }

    static boolean isSpecial(String member, Destination destination) {
        return destination instanceof Destination.Reject || Members.isBlackhole(member) || Members.isUnknown(member);
    }

    static boolean isCommandOrFile(Destination destination) {
        return destination instanceof Destination.Command || destination instanceof Destination.File;
    }
}
