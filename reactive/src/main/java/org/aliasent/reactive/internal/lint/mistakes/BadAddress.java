package org.aliasent.reactive.internal.lint.mistakes;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.members.MemberChecks;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** An address that is malformed, is spelt out against spam robots, or has its angle brackets in the wrong place. */
public final class BadAddress extends Rule.Warning implements Rule.OnUnusualMember {

    private static final String LABEL = "[\\w\\p{L}\\p{M}][\\w\\p{L}\\p{M}-]*+";
    private static final Pattern ADDRESS = Pattern.compile("(?s)(?:" + PortableForm.QUOTED + "|[^@])++@(?:" + LABEL
            + "(?:\\." + LABEL + ")*+\\.?|\\[(?:[0-9.]++|(?i:IPv6:[0-9a-f:.]++))])");
    private static final Pattern ONE_AT = Pattern.compile("(?s)(?:" + PortableForm.QUOTED + "|[^@])++@[^@]++");

    /** A label that ends in a hyphen or is too long, or a last one that is a number. */
    private static final Pattern IMPOSSIBLE_DOMAIN = Pattern.compile("-(?:\\.|\\z)|[^.]{64}|(?:^|\\.)\\d++\\.?\\z");

    private static final Pattern AT = Pattern.compile(
            "(?i)(?<=\\w)(?:\\s*+[(\\[{<]\\s*+(?:at|@|a(?=\\W++\\w++\\.))\\s*+[)\\]}>]\\s*+|\\s++at\\s++(?=\\S*\\.|.*dot)|\\uff20)(?=\\w)");
    private static final Pattern DOT =
            Pattern.compile("(?i)(?<=\\w)(?:\\s*+[(\\[{<]\\s*+(?:dot|\\.)\\s*+[)\\]}>]\\s*+|\\s++dot\\s++)(?=\\w)");

    /** Angle brackets that close before the address ends, or open after its '@'. */
    private static final Pattern BRACKETS =
            Pattern.compile("(?:[^<>@]*+(?=<))?(<[^<>\\s]++>(?:\\s*+@|\\.)[\\w.-]++|[^<>\\s@]++@<[\\w.-]++>)");

    @Override
    public void onMember(Member member, RuleContext context) {
        String text = member.text;
        if (member.isCommandOrFile() || member.isSpecial() || text.length() > PortableForm.LONGEST_CHECKED) {
            return;
        }
        String spelt = DOT.matcher(
                        text.matches("(?s).*(?<![(\\[{<])@.*")
                                ? text
                                : AT.matcher(text).replaceFirst("@"))
                .replaceAll(".");
        Matcher brackets = BRACKETS.matcher(spelt);
        String likely = brackets.matches() ? brackets.group(1).replaceAll("[<>\\s]", "") : spelt;
        Destination meant = likely.equals(text) ? null : Members.classify(likely);
        if (meant != null
                && !meant.equals(member.destination())
                && ADDRESS.matcher(meant.value()).matches()
                && MemberChecks.mistake(likely, meant) == null) {
            context.report(
                            member,
                            Message.of(
                                    "{} is read as {}, but looks like the address {}",
                                    text,
                                    member.destination().value(),
                                    meant.value()))
                    .suggest(likely)
                    .perhaps("write it plainly, which changes who gets mail");
        } else if (member.destination() instanceof Destination.Address to
                && member.mistake(Problem.MISSING_COMMA) == null) {
            checkAddress(member, to.address(), context);
        }
    }

    private static void checkAddress(Member member, String address, RuleContext context) {
        String domain = address.substring(address.lastIndexOf('@') + 1);
        if (!ONE_AT.matcher(address).matches()) {
            context.report(member, Message.of("{} is no mail address", member.text))
                    .perhaps("write one '@' with a name before it and a domain after it");
        } else if (!ADDRESS.matcher(address).matches()
                || IMPOSSIBLE_DOMAIN.matcher(domain).find()) {
            String tidied =
                    domain.replaceAll("^[\\p{Punct}]++|[\\p{Punct}]++\\z", "").replaceAll("-*+\\.[.-]*+", ".");
            context.report(member, Message.of("the domain {} cannot exist", domain))
                    .suggest(member.text.replace("@" + domain, "@" + tidied))
                    .perhaps(
                            "correct it: a domain is words of at most 63 letters, digits and inner hyphens, with single dots between them, and its last is no number");
        }
    }
}
