package org.aliasent.reactive.internal.lint.mistakes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMA;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.shapes.PlainRecipients;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;

/** What is left of a mail client's list of recipients: {@code Lee, Ann <ann@example.org>}, a link, or a lost {@code >}. */
public final class PastedAddress extends Rule.Warning implements Rule.OnMember {

    private static final Pattern SURNAME = Pattern.compile("\\p{L}[\\p{L}\\p{M}.'\u2019 -]*+");
    private static final Pattern REST_OF_THE_NAME = Pattern.compile("\\p{L}[^<@\"]*+<");
    private static final Pattern LINK = Pattern.compile("(?i)(?<![\\w.-])mailto:([\\w.+'=-]++@[\\w.-]++)");

    private static final Pattern ADDRESS_TWICE = Pattern.compile("(?i)'?([\\w.+=-]++@[\\w.-]++)'?\\s*+<\\1>");

    /** A comma in angle brackets, unless they hold a route such as {@code <@a,@b:jo@example.org>}. */
    private static final Pattern COMMA_IN_BRACKETS =
            Pattern.compile("(?:[^\"(<]++|" + PortableForm.QUOTED + "|\\([^()]*+\\))*+<(?!\\s*+@)([^<>\"(,]*+),");

    @Override
    public void onMember(Member member, RuleContext context) {
        String text = member.text;
        if (text.length() > PortableForm.LONGEST_CHECKED || member.isCommandOrFile() || member.isSpecial()) {
            return;
        }
        Node comma = member.last().nextVisible();
        Member after = comma.is(COMMA) ? comma.memberAfter() : null;
        if (after != null && after.text.indexOf('<') > 0 && isSurname(text, after, context)) {
            Message message =
                    Message.of("{} is read as a user, but looks like a part of the name in {}", text, after.text);
            context.report(member, message).perhaps("remove the comma between them, which changes who gets mail");
        } else if (text.indexOf('<') >= 0 || text.indexOf(':') >= 0) {
            checkBrackets(member, context);
        }
    }

    /** A surname has a capital, or is found in the address and not in the rest of the name. */
    private static boolean isSurname(String text, Member after, RuleContext context) {
        if (!SURNAME.matcher(text).matches()
                || !REST_OF_THE_NAME.matcher(after.text).lookingAt()
                || PlainRecipients.isKnown(text, context)) {
            return false;
        }
        String rest = after.text.toLowerCase(Locale.ROOT);
        int found = rest.indexOf(text);
        return !text.equals(text.toLowerCase(Locale.ROOT))
                || (text.length() > 2 && found > rest.indexOf('<') && found < rest.lastIndexOf('@'));
    }

    private static void checkBrackets(Member member, RuleContext context) {
        Matcher open = COMMA_IN_BRACKETS.matcher(member.text);
        Matcher link = LINK.matcher(PortableForm.withoutComments(member.text));
        if (open.lookingAt()) {
            Message message = Message.of(
                            "{} is read as one member, since its '<' closes only after the comma", member.text)
                    .and(Set.of(GLIBC), "cuts it at the comma");
            context.report(member, message)
                    .perhaps("a '>' is missing after "
                            + Excerpt.quoted(open.group(1).strip()));
        } else if (link.find()) {
            context.report(member, Message.of("{} is a link, as a mail client writes it", member.text))
                    .suggest(member.text.replace(link.group(1), "").contains("@") ? member.text : link.group(1))
                    .perhaps("write each address alone, which changes who gets mail");
        } else if (ADDRESS_TWICE.matcher(member.text).matches()) {
            Message message = Message.of("{} has its address as a display name", member.text)
                    .and(Set.of(EXIM), "refuses the alias");
            context.report(member, message).perhaps("write the address once");
        }
    }
}
