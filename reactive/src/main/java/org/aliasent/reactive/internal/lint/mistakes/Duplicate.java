package org.aliasent.reactive.internal.lint.mistakes;

import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.text.Utf8;
import org.aliasent.reactive.internal.store.index.Place;

/** A name that an earlier alias has. */
public final class Duplicate extends Rule.Warning implements Rule.OnName, Rule.Survey {

    @Override
    public void onName(Node name, RuleContext context) {
        // Two names that could not be decoded may look alike and yet differ.
        if (context.alias.hidden
                && !Utf8.hasReplacement(context.name)
                && context.database.has(context.name)
                && !context.tree.members().isEmpty()) {
            Place first = context.database.aliases.place(context.alias.number);
            context.report(name.row, first.describeDuplicate(context.name, name.row.file, name.row.number));
        }
    }
}
