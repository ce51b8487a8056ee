package org.aliasent.reactive.internal.lint.portability;

import static org.aliasent.reactive.internal.lint.portability.Characters.BEYOND_ASCII;
import static org.aliasent.reactive.internal.lint.portability.Characters.QUOTED;
import static org.aliasent.reactive.internal.lint.portability.Misreading.rule;
import static org.aliasent.reactive.internal.parser.diagnostics.Problem.NON_ASCII;
import static org.aliasent.reactive.internal.parser.diagnostics.Problem.UNPORTABLE_MEMBER;
import static org.aliasent.reactive.internal.parser.diagnostics.Problem.UNQUOTED_COMMAND;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.aliasent.Destination;

/** The portable command, file and include: plain characters, or else the whole member in one pair of quotes. */
final class CommandForm {

    private static final Pattern QUOTED_WHOLE = Pattern.compile(QUOTED, Pattern.DOTALL);
    private static final Pattern QUOTED_AFTER_BAR = Pattern.compile("\\|" + QUOTED, Pattern.DOTALL);
    /** Two words with nothing to join them, which no address starts with. */
    private static final String TWO_WORDS = "[^ (\"\\\\@<]*[^ (\"\\\\@<.] +[^ .(@]";

    private static final List<Misreading.Rule> UNQUOTED = List.of(
            rule(
                    "[ \\t(<>)]",
                    UNQUOTED_COMMAND,
                    "without quotes, Postfix takes the words after the first for recipients or comments, and Sendmail garbles them",
                    POSTFIX,
                    SENDMAIL),
            rule("^\\|\\s", UNQUOTED_COMMAND, "without quotes, only Exim keeps the blank after the bar", EXIM),
            rule("[!%:@]|;\\z", UNQUOTED_COMMAND, "without quotes, Sendmail takes it for an address", SENDMAIL),
            rule("[;\\[]", UNQUOTED_COMMAND, "without quotes, Postfix splits it at ';' and '['", POSTFIX),
            rule(
                    "[\\\\\"]",
                    UNQUOTED_COMMAND,
                    "Postfix and Sendmail drop its quotes and backslashes",
                    POSTFIX,
                    SENDMAIL),
            rule("[\\\\\",]", UNQUOTED_COMMAND, "Exim may end it at another comma", EXIM));

    private static final List<Misreading.Rule> IN_QUOTES = List.of(
            rule(
                    "^\"[^|/]",
                    UNPORTABLE_MEMBER,
                    "Postfix, Exim and Sendmail may take it for a user, because of what follows the quote",
                    POSTFIX,
                    EXIM,
                    SENDMAIL),
            rule("\\s\"\\z", UNPORTABLE_MEMBER, "Postfix and Sendmail keep the final blank", POSTFIX, SENDMAIL),
            rule("\\\\\\s+\"\\z", UNPORTABLE_MEMBER, "Exim may keep the final backslash", EXIM));

    /** These are about the text itself, with its bar but without quotes, so no other spelling helps. */
    private static final List<Misreading.Rule> TEXT = List.of(
            rule("\\t", UNPORTABLE_MEMBER, "Postfix makes a space of its tab", POSTFIX),
            rule("<.*@|^(?!" + TWO_WORDS + ").*@", UNPORTABLE_MEMBER, "Exim takes it for an address", EXIM),
            rule("^[^ ]*@", UNPORTABLE_MEMBER, "Sendmail may take it for an address", SENDMAIL),
            rule(BEYOND_ASCII, NON_ASCII, "Sendmail garbles characters beyond ASCII", SENDMAIL));

    private static final List<Misreading.Rule> INCLUDE = List.of(
            rule(
                    "(?i)^(?!\"?:include:[ \\t]*\"?[\\w/.+=~\\x{80}-\\x{10FFFF}-]*\"?\\z|\":include:[\\w/.+=~ -]*\\w\"\\z)",
                    UNPORTABLE_MEMBER,
                    "Postfix, Exim and Sendmail may take blanks and punctuation in its path for address syntax",
                    POSTFIX,
                    EXIM,
                    SENDMAIL),
            rule(
                    "(?i)^\":include:\\s",
                    UNPORTABLE_MEMBER,
                    "Postfix and Sendmail may take the blank for a part of the path",
                    POSTFIX,
                    SENDMAIL),
            rule(
                    "(?i)^\"?:include:[\\s\"]*/dev/",
                    UNPORTABLE_MEMBER,
                    "Postfix and Sendmail include only a regular file",
                    POSTFIX,
                    SENDMAIL),
            rule(BEYOND_ASCII, NON_ASCII, "Sendmail refuses some characters beyond ASCII", SENDMAIL));

    private CommandForm() {}

    static List<Misreading> ofInclude(String member) {
        return Misreading.find(INCLUDE, member);
    }

    static List<Misreading> ofCommandOrFile(String member, Destination destination) {
        List<Misreading> found = new ArrayList<>(ofQuoting(member));
        found.addAll(Misreading.find(TEXT, text(destination)));
        return found;
    }

    private static List<Misreading> ofQuoting(String member) {
        if (QUOTED_WHOLE.matcher(member).matches()) {
            return Misreading.find(IN_QUOTES, member);
        }
        if (QUOTED_AFTER_BAR.matcher(member).matches()) {
            return List.of(Misreading.of(
                    UNQUOTED_COMMAND,
                    "Exim keeps the quotes after the bar, and so takes the arguments for a part of the program's name",
                    EXIM));
        }
        return member.startsWith("|") || member.startsWith("/")
                ? Misreading.find(UNQUOTED, member)
                : List.of(Misreading.of(
                        UNPORTABLE_MEMBER,
                        "Exim takes it for a user, and Postfix and Sendmail may, because of what stands around it",
                        POSTFIX,
                        EXIM,
                        SENDMAIL));
    }

    static String spelling(Destination destination) {
        return '"' + text(destination).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private static String text(Destination destination) {
        return (destination instanceof Destination.Command ? "|" : "") + destination.value();
    }
}
