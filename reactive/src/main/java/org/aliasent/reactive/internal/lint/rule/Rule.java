package org.aliasent.reactive.internal.lint.rule;

import java.util.List;
import java.util.Set;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.AliasGraph;
import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One kind of diagnostic: the programs that it concerns, its test, its message and its repair. It overrides the steps
 * that it needs, and serves one check.
 */
public abstract class Rule {

    private final Kind kind;

    protected Rule(Kind kind) {
        this.kind = kind;
    }

    public final Kind kind() {
        return kind;
    }

    /** Whether it is also shown plain words and addresses, which most names and members are. */
    public boolean seesOrdinaryText() {
        return false;
    }

    public void onName(Written name) {}

    /** Unless the member has drawn a warning already. */
    public void onMember(Written member) {}

    /** For each member that is in effect, once all is read. */
    public void onLink(Link link, Checked database) {}

    public void atEnd(Checked database, AliasGraph graph) {}

    /** What the parser says of the same member, and this says better. */
    public Set<Kind> supersedes() {
        return Set.of();
    }

    /** Ways to write the member, best first. None is shown before it has been read again. */
    public List<String> spellings(String member, Destination destination) {
        return List.of();
    }

    /** What to say before a spelling. */
    public String caveat(String member) {
        return "";
    }

    /** The advice for a member that got no spelling, if the message has none. */
    public @Nullable String otherwise(String member, Destination destination) {
        return null;
    }

    /** Whether a spelling with the same destination loses nothing, and so may go into a patch. */
    public boolean repairs(String member) {
        return false;
    }

    /** Whether this would report a link that a guessed spelling makes. */
    public boolean objectsTo(Link guess, Checked database, AliasGraph graph) {
        Findings found = Findings.forReport();
        onLink(guess, database.reportingTo(found));
        return !found.kept().isEmpty();
    }
}
