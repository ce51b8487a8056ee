package org.aliasent.reactive.internal.lint.mistakes;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Forms;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;

/** Several recipients in one pair of quotes, as a script or a YAML habit leaves them. */
final class QuotedList extends Rule {

    private static final Pattern LIST = Pattern.compile("\"(?!\\s*(?:[|/:]|error:))[^\"<(]*[,;][^\"<(]*\"");

    QuotedList() {
        super(Kind.warning("quoted-list"));
    }

    @Override
    public void onMember(Written member) {
        if (member.text().length() <= Forms.LONGEST_CHECKED
                && LIST.matcher(member.text()).matches()) {
            member.report(
                    kind(),
                    () -> "the quotes make one recipient of "
                            + Excerpt.quoted(member.text().replace("\"", "")) + ", commas and all; remove them");
        }
    }

    @Override
    public Set<Kind> supersedes() {
        return Set.of(Problem.PROTECTED_SEPARATOR);
    }

    @Override
    public List<String> spellings(String member, Destination destination) {
        return List.of(String.join(", ", member.replace("\"", "").strip().split("\\s*[,;]\\s*")));
    }
}
