package org.aliasent.reactive.internal.lint.mistakes;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.Forms;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;

/** Two aliases on one line, as appending to a file without a final line end leaves them. */
final class MissingLineBreak extends Rule {

    /** After a recipient, a file, or a command in quotes. */
    private static final Pattern NAME_INSIDE = Pattern.compile(
            "(?!mailto:)(?:\"[|/][^\"]*\"|[^\"(<|/:\\[]*<[^>]*>|/[\\w/.-]*(?=\\S*:\\s)|[\\w.+=\\\\-][\\w.+=@-]*\\s|(?=[\\w\\\\]))\\s*([\\w.+=@\\\\-]+):");

    MissingLineBreak() {
        super(Kind.warning("missing-line-break"));
    }

    @Override
    public void onMember(Written member) {
        if (member.includeDepth() > 0 || member.text().length() > Forms.LONGEST_CHECKED) {
            return;
        }
        Matcher name = NAME_INSIDE.matcher(member.text());
        if (name.lookingAt() && !member.isSpecial() && !member.text().endsWith(";")) {
            member.report(
                    kind(),
                    () -> Excerpt.quoted(member.text())
                            + " is read as one member, but a line break may be missing before a name that ends at "
                            + Excerpt.quoted(name.group(1) + ":")
                            + "; that alias is lost until it has a line of its own");
        }
    }

    @Override
    public Set<Kind> supersedes() {
        return Set.of(Problem.MISSING_COMMA);
    }
}
