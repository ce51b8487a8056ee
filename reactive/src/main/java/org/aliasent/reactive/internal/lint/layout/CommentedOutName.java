package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.Set;
import org.aliasent.reactive.internal.lint.rule.Comments;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** Members whose name is commented out, so that they fall to the alias above. */
public final class CommentedOutName extends Rule.Warning implements Rule.OnRow {

    @Override
    public void onRow(Row row, RuleContext context) {
        Node name = Comments.nameAbove(row);
        if (name != null) {
            Message message = Message.of(
                            "{} is a comment, so the members below it get the mail of {}", name.text(), context.name)
                    .andMay(Set.of(GLIBC, EXIM, SENDMAIL), "lose them");
            context.report(row, message)
                    .perhaps(
                            "comment them out too or restore their name, which changes who gets mail; or remove the comment, if they belong here");
        }
    }
}
