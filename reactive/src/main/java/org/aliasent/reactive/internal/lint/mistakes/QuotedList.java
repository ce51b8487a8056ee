package org.aliasent.reactive.internal.lint.mistakes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;

import java.util.Set;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** Several recipients in one pair of quotes, as a script or a YAML habit leaves them. */
public final class QuotedList extends Rule.Warning implements Rule.OnUnusualMember {

    private static final Pattern LIST = Pattern.compile("\"(?!\\s*(?:[|/:]|error:))[^\"<(]*[,;][^\"<(]*\"");

    @Override
    public void onMember(Member member, RuleContext context) {
        if (matches(member)) {
            String list = member.text.replace("\"", "");
            Message message = Message.of("the quotes make one recipient of {}, commas and all", list)
                    .and(list.contains(",") || list.contains("#") ? Set.of(GLIBC) : Set.of(), "cuts it");
            context.report(member, message)
                    .perhaps("remove them")
                    .suggest(String.join(", ", list.strip().split("\\s*[,;]\\s*")));
        }
    }

    public static boolean matches(Member member) {
        return member.text.startsWith("\"")
                && member.text.length() <= PortableForm.LONGEST_CHECKED
                && LIST.matcher(member.text).matches();
    }
}
