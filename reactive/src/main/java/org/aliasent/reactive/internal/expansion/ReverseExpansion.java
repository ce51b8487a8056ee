package org.aliasent.reactive.internal.expansion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.threads.Task;
import org.jspecify.annotations.Nullable;

/**
 * Finds the aliases whose {@link Expansion} has some destination, by following members backwards once.
 *
 * <p>That misses only what a loop makes: a name that closes one becomes a user, and which name does depends on where
 * the walk began. The few aliases for which this could matter are expanded forwards.
 */
final class ReverseExpansion {

    private static final long LEAST_EFFORT = 1_000_000;
    private static final int EFFORT_PER_MEMBER = 10;

    private static final class Node {
        final String name;
        final List<Node> parents = new ArrayList<>();
        int unfinishedChildren;
        boolean reaches;
        boolean mayReach;

        Node(String name) {
            this.name = name;
        }
    }

    /** A member that would lead to the recipient, or might, if it closed a loop. */
    private record Link(Node from, Node to) {}

    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Function<String, @Nullable AliasEnt> lookup;
    private final ExpansionRules rules;
    private final Set<String> wanted = new HashSet<>();
    private final List<Node> direct = new ArrayList<>();
    private final List<Link> ifLooping = new ArrayList<>();
    private long effortLeft = LEAST_EFFORT;

    /** {@code names} are all that {@code lookup} finds. */
    ReverseExpansion(List<String> names, Function<String, @Nullable AliasEnt> lookup, ExpansionRules rules) {
        names.forEach(name -> nodes.put(AsciiCase.fold(name), new Node(name)));
        this.lookup = lookup;
        this.rules = rules;
    }

    /** In the order of the names. Call it once. Blocks. */
    List<AliasEnt> reaching(String recipient) {
        wanted.add(Expansion.identity(
                NameSearch.ofMember(Members.classify(recipient), rules).otherwise()));
        // A user's own name may have an '@' or a delimiter in it.
        wanted.add(Expansion.identity(new Destination.LocalUser(recipient)));
        for (Node node : nodes.values()) {
            Members.inEffect(entryOf(node))
                    .filter(member -> Expansion.namesSomebody(member, node.name))
                    .forEach(member -> link(node, NameSearch.ofMember(member, rules)));
        }
        spread(direct, node -> !node.reaches, node -> node.reaches = true);
        finishAllThatLeadToNoLoop();
        List<Node> looping = ifLooping.stream()
                .filter(link -> link.to().unfinishedChildren > 0)
                .map(Link::from)
                .toList();
        spread(looping, node -> !node.mayReach, node -> node.mayReach = true);
        return nodes.values().stream()
                .filter(node -> node.reaches || (node.mayReach && expandsToRecipient(node)))
                .map(this::entryOf)
                .toList();
    }

    private void link(Node from, NameSearch search) {
        effortLeft += EFFORT_PER_MEMBER;
        NameSearch.Hit<Node> hit = search.firstAlias(name -> nodes.get(AsciiCase.fold(name)), from);
        if (hit == null || hit.alias().equals(from)) {
            if (isWanted(hit == null ? search.otherwise() : new Destination.LocalUser(hit.name()))) {
                direct.add(from);
            }
            return;
        }
        hit.alias().parents.add(from);
        from.unfinishedChildren++;
        if (search.passesOver(hit.name()) || isWanted(new Destination.LocalUser(hit.name()))) {
            ifLooping.add(new Link(from, hit.alias()));
        }
    }

    private void finishAllThatLeadToNoLoop() {
        Queue<Node> finished = nodes.values().stream()
                .filter(node -> node.unfinishedChildren == 0)
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!finished.isEmpty()) {
            for (Node parent : finished.remove().parents) {
                if (--parent.unfinishedChildren == 0) {
                    finished.add(parent);
                }
            }
        }
    }

    /** Marks these nodes, and all that lead to them. */
    private static void spread(List<Node> from, Predicate<Node> unmarked, Consumer<Node> mark) {
        Queue<Node> next = new ArrayDeque<>(from);
        while (!next.isEmpty()) {
            Node node = next.remove();
            if (unmarked.test(node)) {
                mark.accept(node);
                next.addAll(node.parents);
            }
        }
    }

    private boolean expandsToRecipient(Node node) {
        Expansion walk = new Expansion(List.of(node.name), rules);
        for (String name = walk.wanted(); name != null; name = walk.wanted()) {
            Task.stopIfCancelled();
            AliasEnt alias = lookup.apply(name);
            effortLeft -= alias == null ? 1 : alias.members().size();
            if (effortLeft < 0) {
                throw new AliasLimitException(
                        "the loops below " + Excerpt.quoted(node.name)
                                + " are too tangled to tell which aliases end at the recipient; mend the loops that diagnostics() shows");
            }
            walk.answer(alias);
        }
        return walk.destinations().stream().anyMatch(this::isWanted);
    }

    private boolean isWanted(Destination destination) {
        return wanted.contains(Expansion.identity(destination));
    }

    private AliasEnt entryOf(Node node) {
        Task.stopIfCancelled();
        return Objects.requireNonNull(lookup.apply(node.name));
    }
}
