package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.lint.rule.PortableForm.QUOTED;
import static org.aliasent.reactive.internal.lint.rule.PortableForm.WORD;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** A member outside the portable form, for any reason that no other rule covers. */
public final class UnportableMember extends Rule.Note implements Rule.OnUnusualMember {

    /** Two words with nothing to join them, which no address starts with. */
    private static final String TWO_WORDS = "[^ (\"\\\\@<]*[^ (\"\\\\@<.] +[^ .(@]";

    private static final String COMMENT = "\\s*\\([^()\\\\]*\\)";
    private static final String BARE_INCLUDE = "^(?i::include:)[ \\t]*+(?=[^\",]*\\z)";
    private static final String AT_DOMAIN = "(?:\\s*@\\s*[^\\s@<>\"\\\\]++)?";
    private static final String RELAY = "@[A-Za-z0-9][A-Za-z0-9-]*+(?:\\.[A-Za-z0-9][A-Za-z0-9-]*+)*+";
    private static final String ROUTE = "(?:" + RELAY + "(?:," + RELAY + ")*+:(?=.*@))?";
    private static final String MAILBOX = ROUTE + "(?:" + WORD + "|" + QUOTED + "(?=\\s*@))" + AT_DOMAIN;
    private static final String DISPLAY_NAME = "(?:" + WORD + "|" + QUOTED + "|\\s)*+";
    private static final String NEEDLESS_QUOTES = "^\"(" + WORD + ")\"(?=@)";

    /** The portable user and address, without their comments. */
    private static final Pattern SHAPE =
            Pattern.compile(MAILBOX + "|" + DISPLAY_NAME + "<\\s*" + MAILBOX + "\\s*>", Pattern.DOTALL);

    private static final Pattern ESCAPED_OR_QUOTED =
            Pattern.compile("\\\\" + WORD + "(?:" + COMMENT + ")?|\"\\\\?" + WORD + "\"|\"" + WORD + "@" + WORD + "\"");
    private static final Pattern DRESSED_UP = Pattern.compile("(?:" + WORD + ")?\\\\" + WORD + "|\"" + WORD + "(?:@"
            + WORD + ")?\"|" + DISPLAY_NAME + "<\\s*\\\\" + WORD + "\\s*>");
    private static final Pattern QUOTED_WITH_NAME = Pattern.compile("\"[\\w .]+<" + WORD + "@[A-Za-z0-9.-]+>\"");
    private static final Pattern DOUBLE_ANGLES = Pattern.compile("<<[\\w.'+-]+(?:@[\\w.-]+)?>>");
    private static final Pattern QUOTED_USER = Pattern.compile("\"[^\"\\\\@\\s](?:[^\"\\\\@\\t]*[^\"\\\\@\\s])?\"");
    private static final Pattern STRAY_CLOSE = Pattern.compile("[\\w'.-]*+(?:\\)[\\w'.-]*+)++");
    private static final Pattern QUOTED_WITH_BLANKS =
            Pattern.compile("\"[\\w+]+(?:\\.[\\w+]+)*+(?: @ ?|@ )[A-Za-z0-9.-]+\"");
    private static final Pattern ESCAPED_AT = Pattern.compile("\\\\?" + WORD + "\\\\@[A-Za-z0-9.-]+");

    private static final Misreadings TABLE = new Misreadings()
            .when(
                    Part.WRAPPED_DELIVERY,
                    "^" + QUOTED + COMMENT + "\\z",
                    "Exim takes it for a user, because of the comment after it")
            .when(
                    Part.WRAPPED_DELIVERY,
                    "^(?!" + QUOTED + "(?:" + COMMENT + ")?\\z)",
                    "Exim takes it for a user, and Postfix and Sendmail may, because of what stands around it")
            .when(
                    Part.WRAPPED_DELIVERY,
                    "^\"[^|/]",
                    "Postfix, Exim and Sendmail may take it for a user, because of what follows the quote")
            .when(Part.WRAPPED_DELIVERY, "\\s\"\\z", "Postfix and Sendmail keep the final blank")
            .when(Part.WRAPPED_DELIVERY, "\\\\\\s+\"\\z", "Exim may keep the final backslash")
            .when(
                    Part.WRAPPED_DELIVERY,
                    UnportableMember::isAnAddressToSendmail,
                    "with no blank in it, Sendmail takes it for an address or cuts it, even in quotes")
            .when(Part.DELIVERY, "\\t", "Postfix makes a space of its tab")
            .when(
                    Part.DELIVERY,
                    "<.*@|^(?!" + TWO_WORDS + ")[^;>]*@\\s*(?:[\\w.-]+|\\[.*])\\s*(?:\\(.*)?\\z",
                    "Exim takes it for an address")
            .when(
                    Part.INCLUDE,
                    BARE_INCLUDE + ".*[\\s;\\[(<>\\\\]",
                    "Postfix takes blanks and punctuation in its path for address syntax")
            .when(
                    Part.INCLUDE,
                    BARE_INCLUDE + ".*[\\s!%@()<>\\\\]",
                    "Sendmail may take blanks and punctuation in its path for address syntax")
            .when(
                    Part.INCLUDE,
                    "^\":include:[\\w/.-]*\"" + COMMENT + "\\z",
                    "Exim misreads the comment after its quotes")
            .when(
                    Part.INCLUDE,
                    "(?i)^(?!" + BARE_INCLUDE + "|\":include:[\\w/.-]*\"" + COMMENT
                            + "\\z|\"?:include:[ \\t]*\"?[\\w/.+=~'\\x{80}-\\x{10FFFF}-]*\"?\\z|\":include:[\\w/.+=~ -]*\\w\"\\z)",
                    "Postfix, Exim and Sendmail may take blanks and punctuation in its path for address syntax")
            .when(Part.INCLUDE, "(?i)^\":include:\\s", "Postfix and Sendmail may take the blank for a part of the path")
            .when(Part.INCLUDE, "(?i)^\"?:include:[\\s\"]*/dev/", "Postfix and Sendmail include only a regular file")
            .when(
                    Part.RECIPIENT,
                    ESCAPED_AT.asMatchPredicate(),
                    "Postfix takes this user for an address, and Exim keeps the backslash")
            .when(
                    Part.RECIPIENT,
                    member -> !hasPortableShape(member)
                            && QUOTED_USER.matcher(member).matches(),
                    "Exim drops the quotes first, and then refuses or cuts it")
            .when(
                    Part.RECIPIENT,
                    member -> !hasPortableShape(member) && isDressedUp(member),
                    "Exim keeps a backslash or quotes that are not around the whole member")
            .when(
                    Part.RECIPIENT,
                    member -> QUOTED_WITH_NAME.matcher(member).matches(),
                    "Postfix and Sendmail take all that the quotes hold for the recipient")
            .when(
                    Part.RECIPIENT,
                    member -> DOUBLE_ANGLES.matcher(member).matches(),
                    "Postfix and Exim may not take off both pairs of brackets")
            .when(Part.RECIPIENT, STRAY_CLOSE.asMatchPredicate(), "Exim and Sendmail take its ')' for address syntax")
            .when(
                    Part.RECIPIENT,
                    QUOTED_WITH_BLANKS.asMatchPredicate(),
                    "Postfix and Sendmail may keep the blanks around its '@'")
            .when(
                    Part.RECIPIENT,
                    UnportableMember::hasUnknownShape,
                    "Postfix, Exim and Sendmail each read such quotes, backslashes or punctuation in their own way")
            .when(Part.LOCAL_NAME, "^[-~]", "Postfix refuses a recipient that starts with '-' or '~'")
            .when(
                    Part.LOCAL_NAME,
                    "^[/|#]",
                    "Postfix, Exim and Sendmail may take it for a file, a command or a comment")
            .when(Part.LOCAL_ADDRESS, NEEDLESS_QUOTES, "Exim may keep the quotes in the user's name")
            .when(
                    Part.LOCAL_ADDRESS,
                    "^(?!" + NEEDLESS_QUOTES + ")\"",
                    "Postfix, Exim and Sendmail each unquote it in their own way")
            .when(
                    Part.FOREIGN_LOCAL_PART,
                    "^\"?[-~/|]",
                    "Postfix refuses it, or takes it for a file or a command, because of its first character")
            .when(Part.FOREIGN_LOCAL_PART, "^#", "Exim may take it for a comment")
            .when(
                    Part.FOREIGN_LOCAL_PART,
                    "^\\.|\\.\\z|^[^\"]*\\.\\.",
                    "Postfix puts the part before the '@' in quotes")
            .when(
                    Part.FOREIGN_LOCAL_PART,
                    "^\"(?:[^ :;\\[\\]@<>(),]*\\z|.*[\\\\\\t])",
                    "Postfix changes the quoting of the part before the '@'")
            .when(
                    Part.DOMAIN,
                    "^\\[",
                    "Postfix and Sendmail deliver here if this is one of the host's own IP addresses, and Exim may refuse it")
            .when(Part.DOMAIN, "\\.\\z", "Exim refuses the final dot")
            .when(Part.FOREIGN_ADDRESS, "\\.\\z", "Postfix and Sendmail drop the final dot")
            .when(Part.DOMAIN, "_", "Exim refuses a domain with '_'")
            .when(Part.DOMAIN, "-(?:\\.|\\z)|[^.]{64}|^[0-9.]+\\z", "Postfix refuses this domain")
            .when(Part.DOMAIN, "(?i)\\.uucp\\.?\\z", "Sendmail makes a UUCP route of it")
            .when(
                    Part.DOMAIN,
                    "(?i)^localhost\\.(?!localdomain\\z).",
                    "Sendmail delivers here if the rest is the host's own domain");

    private static boolean hasUnknownShape(String member) {
        return !hasPortableShape(member)
                && !isDressedUp(member)
                && Stream.of(STRAY_CLOSE, QUOTED_WITH_BLANKS, QUOTED_WITH_NAME, DOUBLE_ANGLES, ESCAPED_AT, QUOTED_USER)
                        .noneMatch(shape -> shape.matcher(member).matches());
    }

    private static boolean isDressedUp(String member) {
        return DRESSED_UP.matcher(PortableForm.withoutComments(member)).matches();
    }

    /** Sendmail unquotes a text that has no blank and balanced brackets, and then reads it as an address. */
    private static boolean isAnAddressToSendmail(String member) {
        String text = member.replaceFirst("(?<=\")" + COMMENT + "\\z", "");
        int parentheses = 0;
        int angles = 0;
        for (int at = 0; at < text.length() && parentheses >= 0 && angles >= 0; at++) {
            char c = text.charAt(at);
            parentheses += c == '(' ? 1 : c == ')' ? -1 : 0;
            angles += parentheses > 0 ? 0 : c == '<' ? 1 : c == '>' ? -1 : 0;
        }
        return parentheses == 0 && angles == 0 && text.matches("(?=.*[!%@(<])[^ ]*");
    }

    private static boolean hasPortableShape(String member) {
        return ESCAPED_OR_QUOTED.matcher(member).matches()
                || SHAPE.matcher(PortableForm.withoutComments(member)).matches();
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        TABLE.check(member, context)
                .filter(fault -> member.destination() instanceof Destination.Address)
                .ifPresent(fault -> {
                    String plain = member.destination().value();
                    fault.suggest(
                            plain, plain.replaceFirst(NEEDLESS_QUOTES, "$1").replaceFirst("\\.\\z", ""));
                });
    }
}
