package org.aliasent.reactive.internal.lint.layout;

import org.aliasent.reactive.internal.lint.rule.Ambiguities;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** Members whose name is commented out, so that they fall to the alias above. */
public final class CommentedOutName extends Rule.Warning implements Rule.OnRow {

    @Override
    public void onRow(Row row, RuleContext context) {
        Node name = Ambiguities.commentedOutName(row);
        if (name != null) {
            String message = "{} is a comment, so the members below it get the mail of {}, here and on Postfix";
            context.report(row, message, name.text(), context.name)
                    .misreadBy(Program.SERVERS)
                    .unless(
                            "comment them out too or restore their name, which changes who gets mail; or remove the comment, if they belong here");
        }
    }
}
