package org.aliasent.reactive.internal.lint.rule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.graph.Link;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.jspecify.annotations.Nullable;

/** What a rule knows besides its node, and where it reports. It serves one tree. */
public final class RuleContext {

    public final Tree tree;
    public final LintedAlias alias;
    public final LintedDatabase database;
    public final MailHost host;

    /** The alias's name, without its quotes. */
    public final String name;

    public final boolean included;
    public final List<Fault> faults = new ArrayList<>();

    /** The rule that is running. */
    Inspection.@Nullable Step<?> step;

    private Set<List<Object>> reported = Set.of();
    private @Nullable Member mistaken;

    RuleContext(Tree tree, LintedAlias alias) {
        this.tree = tree;
        this.alias = alias;
        database = alias.database;
        host = database.host;
        name = alias.name;
        included = tree.top().includeDepth > 0;
    }

    /** Where a member of this alias leads. */
    public Link link(Destination member) {
        return Link.of(database.aliases, host.rules(), alias.number, alias.entry(), member);
    }

    /** Where a member would lead without its leading backslash. */
    public Link unescapedLink(Destination member) {
        return link(member instanceof Destination.LocalUser user ? new Destination.LocalUser(user.name()) : member);
    }

    /** Whether the member that is being read has drawn a warning. */
    public boolean isMistaken(Member member) {
        return member == mistaken;
    }

    public boolean hasReported(Member member, String kind) {
        return reported.contains(List.of(member, kind));
    }

    /** Keeps later rules off a member whose mistake has been reported in another way. */
    public void markMistaken(Member member) {
        mistaken = member;
    }

    /** Reports a fault of the running rule's kind. */
    public Fault report(Row row, Message message) {
        return add(requireNonNull(step).rule(), step.stage(), row, null, message);
    }

    public Fault report(Member member, Message message) {
        Rule rule = requireNonNull(step).rule();
        reported = reported.isEmpty() ? new HashSet<>() : reported;
        reported.add(List.of(member, rule.kind()));
        mistaken = rule.isWarning() ? member : mistaken;
        return add(rule, step.stage(), member.row(), member, message);
    }

    Fault add(Kind kind, Inspection.Stage stage, Row row, @Nullable Member member, Message message) {
        faults.add(new Fault(kind, stage, this, row, member, message));
        return faults.get(faults.size() - 1);
    }
}
