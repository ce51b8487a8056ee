package org.aliasent.reactive.internal.lint.mistakes;

import java.util.Objects;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.shapes.LikelySpelling;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.members.StrayText;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/** What a template, a script or a word processor left behind, and slips with quotes and colons. */
public final class StraySyntax extends Rule.Warning implements Rule.OnUnusualMember {

    private static final String CURLY =
            "\u201c\u201d\u201e\u201f\u2018\u2019\u201a\u201b\u00ab\u00bb\u2039\u203a\u2033\uff02";

    /** The spaces that are no blanks to any program, this one included. */
    private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}&&[^ \\u00a0\\u2007\\u202f]]");

    @Override
    public void onMember(Member member, RuleContext context) {
        Message mistake = member.mistake(Problem.STRAY_SYNTAX);
        if (hasCurlyQuotes(member)) {
            String bare = member.text.replaceAll("\"\\z|[" + CURLY + "]", "").strip();
            context.report(
                            member,
                            Message.of(
                                    "typographic quotes are letters, so they are part of the recipient in {}",
                                    member.text))
                    .suggest(bare.matches("(?s)[|/].*") ? PortableForm.quoted(bare) : bare)
                    .perhaps("use straight double quotes, or none");
        } else if (mistake == null
                && !member.isSpecial()
                && !member.isCommandOrFile()
                && member.text.matches(";[^;:]*+|[^;:]*+;")) {
            context.report(member, Message.of("a semicolon separates no members, so it is a part of {}", member.text))
                    .perhaps("put a comma in its place");
        } else if (hasOddSpace(member)) {
            context.report(
                            member,
                            Message.of(
                                    "a typographic space is a letter, so it is part of the recipient in {}",
                                    member.text))
                    .suggest(ODD_SPACE.matcher(member.text).replaceAll(" ").strip())
                    .perhaps("use a plain space");
        } else if (mistake != null) {
            context.report(member, mistake)
                    .suggest(
                            likely(member.text),
                            LikelySpelling.asOne(member.text).orElse(member.text),
                            member.text.replaceAll("\\s*+\\.\\s*+", "."));
        }
    }

    private static boolean hasOddSpace(Member member) {
        return !member.isSpecial()
                && !member.isCommandOrFile()
                && ODD_SPACE.matcher(member.destination().value()).find();
    }

    /** Whether curly quotes wrap a recipient or a command. In a display name or in arguments they are just text. */
    private static boolean hasCurlyQuotes(Member member) {
        String ends = member.isCommandOrFile() ? "(?s)\\s*[%s].*" : "(?s)[%1$s].*|.*[%1$s]";
        return !AsciiCase.isAscii(member.text)
                && !member.isSpecial()
                && member.destination().value().matches(ends.formatted(CURLY));
    }

    private static String likely(String member) {
        if (member.matches("(?s)'[|/].*'")) {
            return PortableForm.quoted(member.substring(1, member.length() - 1));
        }
        String unquoted = member.replaceFirst("(?i)^:*include[:;\\s]*+|^:++\\s*+(?=/)", ":include:")
                .replaceFirst("^u?'([^']*)'\\z", "$1");
        return Objects.requireNonNullElse(StrayText.withInnerQuotesEscaped(member), unquoted);
    }
}
