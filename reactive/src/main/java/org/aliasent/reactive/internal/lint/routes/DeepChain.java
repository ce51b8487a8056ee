package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.AliasGraph;
import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.lint.rule.Alias;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.store.index.Place;

/** More aliases and includes in a row than a server follows. */
final class DeepChain extends Rule {

    private static final int SENDMAIL_DEPTH = 10;
    private static final int POSTFIX_DEPTH = 24;

    private final Map<Alias, Integer> includeDepths = new HashMap<>();

    // The aliases after which a server looks one more name up.
    private final BitSet endInAUser = new BitSet();
    private final BitSet endInAnExtension = new BitSet();

    DeepChain() {
        super(Kind.note("deep-chain"));
    }

    @Override
    public void onMember(Written member) {
        if (member.destination() instanceof Destination.Include) {
            includeDepths.merge(member.alias(), member.includeDepth() + 1, Math::max);
        }
    }

    @Override
    public void onLink(Link link, Checked database) {
        String name = link.isFinal() ? database.localName(link.member()) : null;
        if (name != null) {
            endInAUser.set(link.alias());
            endInAnExtension.set(link.alias(), endInAnExtension.get(link.alias()) || name.indexOf('+', 1) > 0);
        }
    }

    @Override
    public void atEnd(Checked database, AliasGraph graph) {
        measure(
                database,
                graph,
                SENDMAIL_DEPTH,
                endInAnExtension,
                alias -> report(alias, SENDMAIL, SENDMAIL_DEPTH, database));
        measure(
                database,
                graph,
                POSTFIX_DEPTH + 1,
                endInAUser,
                alias -> report(alias, POSTFIX, POSTFIX_DEPTH, database));
    }

    private void measure(Checked database, AliasGraph graph, int limit, BitSet oneMore, IntConsumer firstTooDeep) {
        Heights.walk(graph, new Heights.Listener() {
            @Override
            public int onLeave(int alias, int below) {
                int includes = includeDepths.isEmpty()
                        ? 0
                        : includeDepth(database.aliases().place(alias));
                int height = Math.max(below, oneMore.get(alias) ? 1 : 0) + 1 + includes;
                if (height > limit && below <= limit) {
                    firstTooDeep.accept(alias);
                }
                return height;
            }
        });
    }

    private int includeDepth(Place alias) {
        return includeDepths.getOrDefault(new Alias(alias.name(), alias.file(), alias.line()), 0);
    }

    private void report(int alias, Program server, int limit, Checked database) {
        database.report(
                alias,
                kind(),
                Set.of(server),
                () -> Program.list(Set.of(server)) + " refuses mail that passes more than " + limit
                        + " aliases and includes, as mail to " + Excerpt.quoted(database.nameOf(alias))
                        + " does; name its final recipients directly");
    }
}
