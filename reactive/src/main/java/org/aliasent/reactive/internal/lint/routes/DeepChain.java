package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.graph.AliasGraph;
import org.aliasent.reactive.internal.expansion.graph.Link;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** More aliases and includes in a row than a server follows. */
public final class DeepChain extends Rule.Note implements Rule.OnMember, Rule.Survey {

    private static final int SENDMAIL_DEPTH = 10;
    private static final int POSTFIX_DEPTH = 24;

    // Stand-ins for the target of a step that leads to no alias.
    private static final int ELSEWHERE = -1;
    private static final int A_USER = -2;
    private static final int AN_EXTENSION = -3;

    private record Step(int alias, int target) {}

    /** How many includes a step passes, for those that pass any. */
    private final Map<Step, Integer> includeDepths = new HashMap<>();

    private final BitSet endInAUser = new BitSet();
    private final BitSet endInAnExtension = new BitSet();

    @Override
    public void onLink(Link link, LintedDatabase database) {
        String name = link.isFinal() ? database.localName(link.member()) : null;
        if (name != null) {
            endInAUser.set(link.alias());
            endInAnExtension.set(link.alias(), endInAnExtension.get(link.alias()) || name.indexOf('+', 1) > 0);
        }
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        int depth = member.row().includeDepth;
        int alias = context.alias.number;
        if (member.destination() instanceof Destination.Include && !context.alias.hidden) {
            includeDepths.merge(new Step(alias, ELSEWHERE), depth + 1, Math::max);
        } else if (depth > 0 && context.alias.isInEffect(member)) {
            Link link = context.link(member.destination());
            String name = context.database.localName(member.destination());
            int target = !link.isFinal()
                    ? link.target()
                    : name == null ? ELSEWHERE : name.indexOf('+', 1) > 0 ? AN_EXTENSION : A_USER;
            includeDepths.merge(new Step(alias, target), depth, Math::max);
        }
    }

    @Override
    public void atEnd(LintedDatabase database) {
        measure(database, SENDMAIL_DEPTH, false, alias -> report(alias, SENDMAIL, SENDMAIL_DEPTH, database));
        measure(database, POSTFIX_DEPTH + 1, true, alias -> report(alias, POSTFIX, POSTFIX_DEPTH, database));
    }

    private void report(int alias, Program server, int depth, LintedDatabase database) {
        Message message = Message.by(
                Set.of(server),
                "refuses mail that passes more than {} aliases and includes, as mail to {} does",
                depth,
                database.nameOf(alias));
        database.report(alias, this, message.perhaps("name its final recipients directly"));
    }

    /** Finds the aliases past the limit. Both servers look up a final name's base too, and Postfix any user. */
    private void measure(LintedDatabase database, int limit, boolean looksUsersUp, IntConsumer firstTooDeep) {
        AliasGraph graph = database.graph;
        // A height stays zero for an alias that leads into a loop, or to one that is too deep already.
        byte[] heights = new byte[graph.size()];
        database.components.leavesFirst().forEach(alias -> {
            int extension = endInAnExtension.get(alias) ? length(alias, AN_EXTENSION) + 1 : 0;
            int user = looksUsersUp && endInAUser.get(alias) ? length(alias, A_USER) + 1 : 0;
            int below = Math.max(length(alias, ELSEWHERE), Math.max(extension, user));
            for (int link = 0; link < graph.targetCount(alias); link++) {
                int target = graph.target(alias, link);
                if (heights[target] == 0) {
                    return;
                }
                below = Math.max(below, heights[target] + length(alias, target));
            }
            if (below >= limit) {
                firstTooDeep.accept(alias);
            } else {
                heights[alias] = (byte) (below + 1);
            }
        });
    }

    /** How many includes the step from an alias to its target passes. */
    private int length(int alias, int target) {
        return includeDepths.isEmpty() ? 0 : includeDepths.getOrDefault(new Step(alias, target), 0);
    }
}
