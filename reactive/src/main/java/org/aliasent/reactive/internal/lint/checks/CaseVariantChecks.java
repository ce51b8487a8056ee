package org.aliasent.reactive.internal.lint.checks;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.ExpansionRules;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.store.index.Place;

/** Notes addresses, files and commands that differ only in letter case. Postfix takes them for one. */
final class CaseVariantChecks {

    private record Use(String spelling, Place alias) {}

    private final AliasGraph graph;
    private final Findings findings;
    /** Each pair of variants has a capital in it, and such members are few, so only they are kept. */
    private final Set<String> capitalized = new HashSet<>();
    /** The aliases that are members of others. Only through them can one message reach two aliases. */
    private final AliasMarks nested = new AliasMarks();

    private final Map<String, Use> last = new HashMap<>();
    private final Map<String, Use> lastNested = new HashMap<>();

    CaseVariantChecks(AliasGraph graph, Findings findings) {
        this.graph = graph;
        this.findings = findings;
    }

    void run() {
        forEachMember(this::collect);
        if (!capitalized.isEmpty()) {
            forEachMember(this::compareWithLast);
            forEachMember(this::compareWithNested);
        }
    }

    private void forEachMember(BiConsumer<Place, Destination> action) {
        graph.forEachAlias(alias -> graph.membersOf(alias).forEachRemaining(member -> action.accept(alias, member)));
    }

    private void collect(Place alias, Destination member) {
        Place target = graph.target(alias, member);
        if (target != null && !target.equals(alias)) {
            nested.set(target, 1);
        }
        String spelling = spelling(member);
        if (!spelling.equals(folded(spelling))) {
            capitalized.add(folded(spelling));
        }
    }

    private void compareWithLast(Place alias, Destination member) {
        Use use = new Use(spelling(member), alias);
        String key = folded(use.spelling());
        if (capitalized.contains(key)) {
            Use before = last.put(key, use);
            if (before != null && before.alias().equals(alias)) {
                compare(use, before);
            }
            if (nested.get(alias) != 0) {
                lastNested.put(key, use);
            }
        }
    }

    private void compareWithNested(Place alias, Destination member) {
        Use use = new Use(spelling(member), alias);
        Use other = lastNested.get(folded(use.spelling()));
        if (other != null && !other.alias().equals(alias)) {
            compare(use, other);
        }
    }

    private void compare(Use use, Use other) {
        if (!use.spelling().equals(other.spelling())) {
            findings.add(
                    use.alias().file(),
                    use.alias().line(),
                    Problem.CASE_VARIANT,
                    () -> Excerpt.quoted(use.spelling()) + " and " + Excerpt.quoted(other.spelling()) + " in "
                            + Excerpt.quoted(other.alias().name())
                            + " differ only in letter case, so Postfix gives a message to only one of them; spell them alike");
        }
    }

    /** The member with its domain in lower case; empty for a local recipient, whose case never counts. */
    private String spelling(Destination member) {
        String value = member.value();
        if (member instanceof Destination.Address && graph.rules().localName(value) == null) {
            int at = value.lastIndexOf('@');
            return value.substring(0, at) + ExpansionRules.domain(value.substring(at));
        }
        return member instanceof Destination.Command ? "|" + value : member instanceof Destination.File ? value : "";
    }

    private static String folded(String spelling) {
        return spelling.toLowerCase(Locale.ROOT);
    }
}
