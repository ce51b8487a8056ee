package org.aliasent.reactive.internal.lint.portability;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.lint.portability.Characters.ATOM;
import static org.aliasent.reactive.internal.lint.portability.Characters.BEYOND_ASCII;
import static org.aliasent.reactive.internal.lint.portability.Characters.FOLDED;
import static org.aliasent.reactive.internal.lint.portability.Characters.QUOTED;
import static org.aliasent.reactive.internal.lint.portability.Misreading.rule;
import static org.aliasent.reactive.internal.parser.diagnostics.Problem.NON_ASCII;
import static org.aliasent.reactive.internal.parser.diagnostics.Problem.ROUTING_CHARACTER;
import static org.aliasent.reactive.internal.parser.diagnostics.Problem.UNPORTABLE_MEMBER;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.net.IDN;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.ExpansionRules;
import org.aliasent.reactive.internal.parser.members.Nesting;

/** The portable user and address: dotted words and a host name, perhaps with a display name and comments. */
final class RecipientForm {

    private static final String WORD = "[" + ATOM + ".]++";
    private static final String DOMAIN = "(?:\\s*@\\s*[^\\s@<>\"\\\\]++)?";
    private static final String RELAY = "@[A-Za-z0-9][A-Za-z0-9-]*+(?:\\.[A-Za-z0-9][A-Za-z0-9-]*+)*+";
    private static final String ROUTE = "(?:" + RELAY + "(?:," + RELAY + ")*+:(?=.*@))?";
    private static final String MAILBOX = ROUTE + "(?:" + WORD + "|" + QUOTED + "(?=\\s*@))" + DOMAIN;
    private static final String DISPLAY_NAME = "(?:" + WORD + "|" + QUOTED + "|\\s)*+";

    /** The whitelist, for a member without its comments. */
    private static final Pattern SHAPE =
            Pattern.compile(MAILBOX + "|" + DISPLAY_NAME + "<\\s*" + MAILBOX + "\\s*>", Pattern.DOTALL);

    private static final Pattern ESCAPED_OR_QUOTED =
            Pattern.compile("\\\\" + WORD + "|\"" + WORD + "(?:@" + WORD + ")?\"");
    private static final Pattern QUOTED_USER = Pattern.compile("\"[^\"\\\\@\\s](?:[^\"\\\\@\\t]*[^\"\\\\@\\s])?\"");
    private static final Pattern ESCAPED_AT = Pattern.compile("\\\\?" + WORD + "\\\\@[A-Za-z0-9.-]+");
    private static final Pattern NEEDLESS_QUOTES = Pattern.compile("^\"(" + WORD + ")\"(?=@)");
    private static final Pattern BANG_PATH = Pattern.compile("([^!%@]+)!([^!%@]+)");

    private static final List<Misreading.Rule> LOCAL_NAME = List.of(
            rule(
                    "[!%]",
                    ROUTING_CHARACTER,
                    "Postfix and Sendmail take '!' and '%' for a route to another host",
                    POSTFIX,
                    SENDMAIL),
            rule("^[-~]", UNPORTABLE_MEMBER, "Postfix refuses a recipient that starts with '-' or '~'", POSTFIX),
            rule(
                    "^[/|#]",
                    UNPORTABLE_MEMBER,
                    "Postfix, Exim and Sendmail may take it for a file, a command or a comment",
                    POSTFIX,
                    EXIM,
                    SENDMAIL),
            rule(BEYOND_ASCII, NON_ASCII, "Sendmail garbles characters beyond ASCII", SENDMAIL),
            rule(FOLDED, NON_ASCII, "Postfix ignores the case of letters beyond ASCII too", POSTFIX));

    private static final List<Misreading.Rule> FOREIGN_LOCAL_PART = List.of(
            rule(
                    "^\"?[-~/|]",
                    UNPORTABLE_MEMBER,
                    "Postfix refuses it, or takes it for a file or a command, because of its first character",
                    POSTFIX),
            // About no server in particular, since this host's server only passes the address on.
            rule(
                    "^[^\"]*[!%]",
                    ROUTING_CHARACTER,
                    "a Postfix or Sendmail that is local to this domain takes '!' and '%' for a route"),
            rule("^#", UNPORTABLE_MEMBER, "Exim may take it for a comment", EXIM),
            rule(
                    "^\\.|\\.\\z|^[^\"]*\\.\\.",
                    UNPORTABLE_MEMBER,
                    "Postfix puts the part before the '@' in quotes",
                    POSTFIX),
            rule(
                    "^\"(?:[^ :;\\[\\]@<>(),]*\\z|.*[\\\\\\t])",
                    UNPORTABLE_MEMBER,
                    "Postfix changes the quoting of the part before the '@'",
                    POSTFIX),
            rule(BEYOND_ASCII, NON_ASCII, "Sendmail garbles characters beyond ASCII", SENDMAIL));

    private static final List<Misreading.Rule> DOMAIN_RULES = List.of(
            rule(
                    "^\\[",
                    UNPORTABLE_MEMBER,
                    "Postfix and Sendmail deliver here if this is one of the host's own IP addresses, and Exim may refuse it",
                    POSTFIX,
                    EXIM,
                    SENDMAIL),
            rule(
                    "\\.\\z",
                    UNPORTABLE_MEMBER,
                    "Exim refuses the final dot, and Postfix and Sendmail drop it",
                    POSTFIX,
                    EXIM,
                    SENDMAIL),
            rule("_", UNPORTABLE_MEMBER, "Exim refuses a domain with '_'", EXIM),
            rule("-(?:\\.|\\z)|[^.]{64}|^[0-9.]+\\z", UNPORTABLE_MEMBER, "Postfix refuses this domain", POSTFIX),
            rule("(?i)\\.uucp\\.?\\z", UNPORTABLE_MEMBER, "Sendmail makes a UUCP route of it", SENDMAIL),
            rule(
                    "(?i)^localhost\\.(?!localdomain\\z).",
                    UNPORTABLE_MEMBER,
                    "Sendmail delivers here if the rest is the host's own domain",
                    SENDMAIL),
            rule(
                    BEYOND_ASCII,
                    NON_ASCII,
                    "Exim refuses a domain beyond ASCII, and Sendmail garbles it",
                    EXIM,
                    SENDMAIL));

    private static final String LABEL = "[\\w\\p{L}\\p{M}][\\w\\p{L}\\p{M}-]*+";
    private static final Pattern ADDRESS = Pattern.compile(
            "(?:" + QUOTED + "|[^@])++@(?:" + LABEL + "(?:\\." + LABEL
                    + ")*+\\.?|\\[(?:[0-9.]++|(?i:IPv6:[0-9a-f:.]++))])",
            Pattern.DOTALL);

    private final ExpansionRules rules;

    RecipientForm(ExpansionRules rules) {
        this.rules = rules;
    }

    /** Whether it has something before one '@', and a host name or an IP address in brackets after it. */
    static boolean isAddress(String address) {
        return ADDRESS.matcher(address).matches();
    }

    List<Misreading> misreadings(String member, Destination recipient) {
        List<Misreading> found = new ArrayList<>(ofShape(member));
        String value = recipient.value();
        if (recipient instanceof Destination.LocalUser) {
            found.addAll(Misreading.find(LOCAL_NAME, value));
        } else {
            found.addAll(ofAddress(value));
        }
        if (found.stream().noneMatch(each -> each.problem() == NON_ASCII) && hasSendmailControl(member)) {
            found.add(Misreading.of(NON_ASCII, "Sendmail refuses some characters beyond ASCII", SENDMAIL));
        }
        return found;
    }

    private List<Misreading> ofAddress(String address) {
        int at = address.lastIndexOf('@');
        String local = rules.localName(address);
        List<Misreading> found = new ArrayList<>(Misreading.find(DOMAIN_RULES, address.substring(at + 1)));
        if (local == null) {
            found.addAll(Misreading.find(FOREIGN_LOCAL_PART, address.substring(0, at)));
            return found;
        }
        found.addAll(Misreading.find(LOCAL_NAME, local));
        if (address.startsWith("\"")) {
            found.add(
                    NEEDLESS_QUOTES.matcher(address).find()
                            ? Misreading.of(UNPORTABLE_MEMBER, "Exim may keep the quotes in the user's name", EXIM)
                            : Misreading.of(
                                    UNPORTABLE_MEMBER,
                                    "Postfix, Exim and Sendmail each unquote it in their own way",
                                    POSTFIX,
                                    EXIM,
                                    SENDMAIL));
        }
        return found;
    }

    private static List<Misreading> ofShape(String member) {
        if (ESCAPED_OR_QUOTED.matcher(member).matches()
                || SHAPE.matcher(withoutComments(member)).matches()) {
            return List.of();
        }
        if (ESCAPED_AT.matcher(member).matches()) {
            return List.of(Misreading.of(
                    UNPORTABLE_MEMBER,
                    "Postfix takes this user for an address, and Exim keeps the backslash",
                    POSTFIX,
                    EXIM));
        }
        if (QUOTED_USER.matcher(member).matches()) {
            return List.of(
                    Misreading.of(UNPORTABLE_MEMBER, "Exim drops the quotes first, and then refuses or cuts it", EXIM));
        }
        return List.of(Misreading.of(
                UNPORTABLE_MEMBER,
                "Postfix, Exim and Sendmail each read such quotes, backslashes or punctuation in their own way",
                POSTFIX,
                EXIM,
                SENDMAIL));
    }

    private static String withoutComments(String member) {
        Nesting nesting = new Nesting();
        StringBuilder kept = new StringBuilder();
        for (int at = 0; at < member.length(); at++) {
            char c = member.charAt(at);
            boolean wasComment = nesting.isInComment();
            nesting.protects((byte) Math.min(c, Byte.MAX_VALUE));
            kept.append(wasComment || nesting.isInComment() ? ' ' : c);
        }
        return nesting.isOpen() ? member : kept.toString().strip();
    }

    /** Sendmail uses these bytes itself, and refuses them even in a display name. */
    private static boolean hasSendmailControl(String member) {
        for (byte b : member.getBytes(UTF_8)) {
            if ((b & 0xE0) == 0x80) {
                return true;
            }
        }
        return false;
    }

    /** The plainest way to write this recipient. The caller checks that it is portable. */
    static String spelling(Destination recipient) {
        if (recipient instanceof Destination.LocalUser user) {
            return user.name().indexOf('@') >= 0
                    ? user.name().replace("@", "\\@")
                    : (user.escaped() ? "\\" : "") + user.name();
        }
        String address = NEEDLESS_QUOTES.matcher(recipient.value()).replaceFirst("$1");
        int domain = address.lastIndexOf('@') + 1;
        try {
            return address.substring(0, domain)
                    + IDN.toASCII(address.substring(domain)).replaceFirst("\\.\\z", "");
        } catch (IllegalArgumentException noHostName) {
            return address;
        }
    }

    /** The address that Postfix and Sendmail make of {@code host!user} or {@code user%host}. */
    static String routedAddress(String name) {
        return BANG_PATH.matcher(name).replaceFirst("$2@$1").replace('%', '@');
    }
}
