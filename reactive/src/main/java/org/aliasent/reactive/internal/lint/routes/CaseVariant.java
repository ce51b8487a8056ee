package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.AliasGraph;
import org.aliasent.reactive.internal.expansion.AliasTable;
import org.aliasent.reactive.internal.expansion.ExpansionRules;
import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Forms;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.threads.Task;

/** Addresses, files, commands or includes that one message meets, and that differ only in letter case. */
final class CaseVariant extends Rule {

    private static final int MOST_COMPARED = 1000;

    private record Use(String spelling, int alias) {}

    /** By their lower case. Each pair of variants has a capital in it, and such members are few, so only they are kept. */
    private final Map<String, Set<Use>> uses = new LinkedHashMap<>();
    /** The name of an alias, and an include of it. */
    private final List<Map.Entry<String, String>> includes = new ArrayList<>();

    private long effortLeft = 5_000_000;

    CaseVariant() {
        super(Kind.note("case-variant", POSTFIX));
    }

    @Override
    public void onMember(Written member) {
        if (member.destination() instanceof Destination.Include include) {
            includes.add(Map.entry(member.alias().name(), ":include:" + include.path()));
        }
    }

    @Override
    public void onLink(Link link, Checked database) {
        String spelling = hasCapital(link.member().value()) ? spelling(link.member(), database) : "";
        if (hasCapital(spelling)) {
            uses.putIfAbsent(folded(spelling), new LinkedHashSet<>());
        }
    }

    @Override
    public void atEnd(Checked database, AliasGraph graph) {
        for (int alias = 0; alias < graph.size() && !uses.isEmpty(); alias++) {
            Task.stopIfCancelled();
            int user = alias;
            Members.inEffect(database.aliases().entry(alias))
                    .map(member -> spelling(member, database))
                    .forEach(spelling -> note(new Use(spelling, user)));
        }
        includes.stream()
                .map(Map.Entry::getValue)
                .filter(CaseVariant::hasCapital)
                .forEach(path -> uses.putIfAbsent(folded(path), new LinkedHashSet<>()));
        includes.forEach(
                include -> note(new Use(include.getValue(), database.aliases().find(include.getKey()))));
        List<Set<Use>> variants = uses.values().stream()
                .filter(alike -> alike.stream().map(Use::spelling).distinct().count() > 1)
                .toList();
        if (!variants.isEmpty()) {
            AliasGraph parents = graph.reversed();
            variants.forEach(alike -> compare(alike, parents, database));
        }
    }

    private void note(Use use) {
        Set<Use> alike = uses.get(folded(use.spelling()));
        if (alike != null && use.alias() != AliasTable.NONE) {
            alike.add(use);
        }
    }

    /** Each use marks the aliases that lead to it. Two spellings matter where their marks meet. */
    private void compare(Set<Use> alike, AliasGraph parents, Checked database) {
        Map<Integer, Use> marks = new HashMap<>();
        for (Use use : alike) {
            List<Use> others = new ArrayList<>();
            parents.visit(IntStream.of(use.alias()), alias -> {
                Use marked = marks.putIfAbsent(alias, use);
                if (marked != null && !marked.spelling().equals(use.spelling())) {
                    others.add(marked);
                }
                return marked == null && --effortLeft > 0;
            });
            if (effortLeft <= 0) {
                // Too many to follow up, so each is taken to meet the first.
                alike.stream()
                        .limit(1)
                        .filter(first -> !first.spelling().equals(use.spelling()))
                        .forEach(others::add);
            }
            others.stream()
                    .limit(1)
                    .forEach(other -> database.report(use.alias(), kind(), () -> describe(use, other, database)));
        }
    }

    private static String describe(Use use, Use other, Checked database) {
        return Excerpt.quoted(use.spelling()) + " and " + Excerpt.quoted(other.spelling()) + " in "
                + Excerpt.quoted(database.nameOf(other.alias()))
                + " differ only in letter case, so Postfix gives a message to only one of them; if they are two, make them differ in more than case; if one, spell them alike, which ends a delivery";
    }

    /** Also if the guess would only make the pair. */
    @Override
    public boolean objectsTo(Link guess, Checked database, AliasGraph graph) {
        String guessed = spelling(guess.member(), database);
        return Members.inEffect(guess.entry())
                .limit(MOST_COMPARED)
                .map(member -> spelling(member, database))
                .anyMatch(other -> other.equalsIgnoreCase(guessed) && !other.equals(guessed));
    }

    /** The member with its domain in lower case; empty for a local recipient, whose case never counts. */
    private static String spelling(Destination member, Checked database) {
        String value = member.value();
        if (member instanceof Destination.Address && database.localName(member) == null) {
            int at = value.lastIndexOf('@');
            return value.substring(0, at) + ExpansionRules.domain(value.substring(at));
        }
        return member instanceof Destination.Command || member instanceof Destination.File
                ? Forms.delivery(member)
                : "";
    }

    private static boolean hasCapital(String spelling) {
        return !folded(spelling).equals(spelling);
    }

    private static String folded(String spelling) {
        return spelling.toLowerCase(Locale.ROOT);
    }
}
