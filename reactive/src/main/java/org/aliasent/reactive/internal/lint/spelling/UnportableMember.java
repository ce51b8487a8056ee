package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.lint.rule.PortableForm.QUOTED;
import static org.aliasent.reactive.internal.lint.rule.PortableForm.WORD;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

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
            .when(Part.WRAPPED_DELIVERY, "^" + QUOTED + COMMENT + "\\z")
            .then("takes it for a user, because of the comment after it", EXIM)
            .when(Part.WRAPPED_DELIVERY, "^(?!" + QUOTED + "(?:" + COMMENT + ")?\\z)")
            .then("takes it for a user, because of what stands around it", EXIM)
            .may("take it for a user", POSTFIX, SENDMAIL)
            .when(Part.WRAPPED_DELIVERY, "^\"[^|/]")
            .may("take it for a user, because of what follows the quote", POSTFIX, EXIM, SENDMAIL)
            .when(Part.WRAPPED_DELIVERY, "\\s\"\\z")
            .then("keep(s) the final blank", POSTFIX, SENDMAIL)
            .when(Part.WRAPPED_DELIVERY, "\\\\\\s+\"\\z")
            .may("keep the final backslash", EXIM)
            .when(Part.WRAPPED_DELIVERY, UnportableMember::isAnAddressToSendmail)
            .then("takes it for an address or cuts it, even in quotes, since it has no blank", SENDMAIL)
            .when(Part.DELIVERY, "\\t")
            .then("makes a space of its tab", POSTFIX)
            .when(Part.DELIVERY, "<.*@|^(?!" + TWO_WORDS + ")[^;>]*@\\s*(?:[\\w.-]+|\\[.*])\\s*(?:\\(.*)?\\z")
            .may("take it for an address", EXIM)
            .when(Part.INCLUDE, BARE_INCLUDE + ".*[\\s;\\[(<>\\\\]")
            .then("takes blanks and punctuation in its path for address syntax", POSTFIX)
            .when(Part.INCLUDE, BARE_INCLUDE + ".*[\\s!%@()<>\\\\]")
            .may("take blanks and punctuation in its path for address syntax", SENDMAIL)
            .when(Part.INCLUDE, "^\":include:[\\w/.-]*\"" + COMMENT + "\\z")
            .then("misreads the comment after its quotes", EXIM)
            .when(
                    Part.INCLUDE,
                    "(?i)^(?!" + BARE_INCLUDE + "|\":include:[\\w/.-]*\"" + COMMENT
                            + "\\z|\"?:include:[ \\t]*\"?[\\w/.+=~'\\x{80}-\\x{10FFFF}-]*\"?\\z|\":include:[\\w/.+=~ -]*\\w\"\\z)")
            .may("take blanks and punctuation in its path for address syntax", POSTFIX, EXIM, SENDMAIL)
            .when(Part.INCLUDE, "(?i)^\":include:\\s")
            .may("take the blank for a part of the path", POSTFIX, SENDMAIL)
            .when(Part.INCLUDE, "(?i)^\"?:include:[\\s\"]*/dev/")
            .then("include(s) only a regular file", POSTFIX, SENDMAIL)
            .when(Part.RECIPIENT, ESCAPED_AT.asMatchPredicate())
            .then("takes this user for an address", POSTFIX)
            .then("keeps the backslash", EXIM)
            .when(
                    Part.RECIPIENT,
                    member -> !hasPortableShape(member)
                            && QUOTED_USER.matcher(member).matches())
            .then("drops the quotes first, and then refuses or cuts it", EXIM)
            .when(Part.RECIPIENT, member -> !hasPortableShape(member) && isDressedUp(member))
            .then("keeps a backslash or quotes that are not around the whole member", EXIM)
            .when(Part.RECIPIENT, member -> QUOTED_WITH_NAME.matcher(member).matches())
            .then("take(s) all that the quotes hold for the recipient", POSTFIX, SENDMAIL)
            .when(Part.RECIPIENT, member -> DOUBLE_ANGLES.matcher(member).matches())
            .may("not take off both pairs of brackets", POSTFIX, EXIM)
            .when(Part.RECIPIENT, STRAY_CLOSE.asMatchPredicate())
            .then("take(s) its ')' for address syntax", EXIM, SENDMAIL)
            .when(Part.RECIPIENT, QUOTED_WITH_BLANKS.asMatchPredicate())
            .may("keep the blanks around its '@'", POSTFIX, SENDMAIL)
            .when(Part.RECIPIENT, UnportableMember::hasUnknownShape)
            .may("misread such quotes, backslashes or punctuation", POSTFIX, EXIM, SENDMAIL)
            .when(Part.LOCAL_NAME, "^[-~]")
            .then("refuses a recipient that starts with '-' or '~'", POSTFIX)
            .when(Part.LOCAL_NAME, "^[/|#]")
            .may("take it for a file, a command or a comment", POSTFIX, EXIM, SENDMAIL)
            .when(Part.LOCAL_ADDRESS, NEEDLESS_QUOTES)
            .may("keep the quotes in the user's name", EXIM)
            .when(Part.LOCAL_ADDRESS, "^(?!" + NEEDLESS_QUOTES + ")\"")
            .may("unquote it in another way", POSTFIX, EXIM, SENDMAIL)
            .when(Part.FOREIGN_LOCAL_PART, "^\"?[-~/|]")
            .then("refuses it, or takes it for a file or a command, because of its first character", POSTFIX)
            .when(Part.FOREIGN_LOCAL_PART, "^#")
            .may("take it for a comment", EXIM)
            .when(Part.FOREIGN_LOCAL_PART, "^\\.|\\.\\z|^[^\"]*\\.\\.")
            .then("puts the part before the '@' in quotes", POSTFIX)
            .when(Part.FOREIGN_LOCAL_PART, "^\"(?:[^ :;\\[\\]@<>(),]*\\z|.*[\\\\\\t])")
            .then("changes the quoting of the part before the '@'", POSTFIX)
            .when(Part.DOMAIN, "^\\[")
            .may("deliver here, if this is one of the host's own IP addresses", POSTFIX, SENDMAIL)
            .may("refuse it", EXIM)
            .when(Part.DOMAIN, "\\.\\z")
            .then("refuses the final dot", EXIM)
            .when(Part.FOREIGN_ADDRESS, "\\.\\z")
            .then("drop(s) the final dot", POSTFIX, SENDMAIL)
            .when(Part.DOMAIN, "_")
            .then("refuses a domain with '_'", EXIM)
            .when(Part.DOMAIN, "(?i)\\.uucp\\.?\\z")
            .then("makes a UUCP route of it", SENDMAIL)
            .when(Part.DOMAIN, "(?i)^localhost\\.(?!localdomain\\z).")
            .then("delivers here if the rest is the host's own domain", SENDMAIL);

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
