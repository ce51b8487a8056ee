package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.graph.AliasGraph;
import org.aliasent.reactive.internal.expansion.graph.Link;
import org.aliasent.reactive.internal.expansion.names.Domains;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** Addresses, files, commands or includes that one message meets, and that differ only in letter case. */
public final class CaseVariant extends Rule.Note implements Rule.OnMember, Rule.Survey, Rule.OnTidyAlias {

    private static final int MOST_COMPARED = 1000;

    private record Use(String spelling, int alias, Path file, int line, boolean suppressed) {}

    /** The uses of each spelling that has a capital, by its lower case. Each pair of variants has one. */
    private final Map<String, Set<Use>> uses = new LinkedHashMap<>();

    private final List<Use> includes = new ArrayList<>();

    private long effortLeft = 5_000_000;

    @Override
    public boolean mayReport(int alias, AliasEnt entry, LintedDatabase database) {
        return !uses.isEmpty()
                && entry.destinations().stream()
                        .anyMatch(member -> uses.containsKey(folded(spelling(member, database))));
    }

    @Override
    public void onMember(Member member, RuleContext context) {
        boolean isInclude = member.destination() instanceof Destination.Include;
        if (!isInclude && uses.isEmpty()) {
            return;
        }
        Row row = member.row();
        String spelling = isInclude
                ? PortableForm.plainest(member.destination())
                : spelling(member.destination(), context.database);
        Use use = new Use(
                spelling, context.alias.number, row.file, row.number, context.alias.suppressed.contains(kind()));
        if (isInclude && !context.alias.hidden) {
            includes.add(use);
        } else if (uses.containsKey(folded(spelling)) && context.alias.isInEffect(member)) {
            note(use);
        }
    }

    @Override
    public void onLink(Link link, LintedDatabase database) {
        String spelling = hasCapital(link.member().value()) ? spelling(link.member(), database) : "";
        if (hasCapital(spelling)) {
            uses.putIfAbsent(folded(spelling), new LinkedHashSet<>());
        }
    }

    @Override
    public void atEnd(LintedDatabase database) {
        includes.stream()
                .map(Use::spelling)
                .filter(CaseVariant::hasCapital)
                .forEach(path -> uses.putIfAbsent(folded(path), new LinkedHashSet<>()));
        includes.forEach(this::note);
        List<Set<Use>> variants = uses.values().stream()
                .filter(alike -> alike.stream().map(Use::spelling).distinct().count() > 1)
                .toList();
        if (!variants.isEmpty()) {
            AliasGraph parents = database.graph.reversed();
            variants.forEach(alike -> compare(alike, parents, database));
        }
    }

    private void note(Use use) {
        Set<Use> alike = uses.get(folded(use.spelling()));
        if (alike != null) {
            alike.add(use);
        }
    }

    /** Each use marks the aliases that lead to it. Two spellings clash where their marks meet. */
    private void compare(Set<Use> alike, AliasGraph parents, LintedDatabase database) {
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
                // The search has used up its effort, so assume that each use meets the first.
                alike.stream()
                        .limit(1)
                        .filter(first -> !first.spelling().equals(use.spelling()))
                        .forEach(others::add);
            }
            if (!others.isEmpty() && !use.suppressed()) {
                Use other = others.get(0);
                database.report(use.file(), use.line(), this, describe(use, other, database));
            }
        }
    }

    private static Message describe(Use use, Use other, LintedDatabase database) {
        return Message.of(
                        "{} and {} in {} differ only in letter case",
                        use.spelling(),
                        other.spelling(),
                        database.nameOf(other.alias()))
                .and(Set.of(POSTFIX), "gives a message to only one of them")
                .perhaps("spell them alike, which ends a delivery; if they are two, make them differ in more than case")
                .about(database.nameOf(use.alias()));
    }

    /** Returns true if the guess would differ only in case from another member of its alias. */
    @Override
    public boolean objectsTo(Member guess, RuleContext context) {
        LintedDatabase database = context.database;
        String guessed = spelling(guess.destination(), database);
        return Members.inEffect(context.alias.entry())
                .limit(MOST_COMPARED)
                .map(member -> spelling(member, database))
                .anyMatch(other -> other.equalsIgnoreCase(guessed) && !other.equals(guessed));
    }

    /** The member with its domain in lower case; empty for a local recipient, whose case never counts. */
    private static String spelling(Destination member, LintedDatabase database) {
        String value = member.value();
        if (member instanceof Destination.Address && database.localName(member) == null) {
            int at = value.lastIndexOf('@');
            return value.substring(0, at) + Domains.folded(value.substring(at));
        }
        return member instanceof Destination.Command || member instanceof Destination.File
                ? PortableForm.delivery(member)
                : "";
    }

    private static boolean hasCapital(String spelling) {
        return !folded(spelling).equals(spelling);
    }

    private static String folded(String spelling) {
        return spelling.toLowerCase(Locale.ROOT);
    }
}
