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

/** A program without its bar, which is a file that the mail is appended to. */
final class MissingBar extends Rule {

    /** In a folder of programs, with an option, a script, or with arguments where no mailbox is kept. */
    private static final Pattern PROGRAM = Pattern.compile(
            "^(?:/usr(?:/local)?)?/(?:s?bin|libexec)/|\\s--?[A-Za-z]|^\\S+\\.(?:sh|py|rb|php)(?:\\s|\\z)|^(?:/(?:usr|opt)/(?!spool|mail)|\\S*/(?:s?bin|scripts)/)\\S+\\s");

    MissingBar() {
        super(Kind.warning("missing-bar"));
    }

    @Override
    public void onMember(Written member) {
        if (member.destination() instanceof Destination.File file
                && file.path().length() <= Forms.LONGEST_CHECKED
                && PROGRAM.matcher(file.path()).find()) {
            member.report(
                    kind(),
                    () -> Excerpt.quoted(file.path())
                            + " is a file to append the mail to, but looks like a program; a command starts with '|'");
        }
    }

    @Override
    public Set<Kind> supersedes() {
        return Set.of(Problem.MISSING_COMMA);
    }

    @Override
    public List<String> spellings(String member, Destination destination) {
        return List.of(Forms.quoted("|" + destination.value()));
    }
}
