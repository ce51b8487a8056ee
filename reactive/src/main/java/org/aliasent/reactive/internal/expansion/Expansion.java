package org.aliasent.reactive.internal.expansion;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.members.Members;
import org.aliasent.reactive.internal.text.AsciiCase;
import org.aliasent.reactive.internal.threads.Workers;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * One depth-first walk from a name to its destinations. Each alias is looked up and walked once, so the cost follows
 * the size of the graph and not the number of its paths.
 */
public final class Expansion {

    private static final int HEAP_PER_DESTINATION = 400;
    private static final long MOST_IN_HEAP = Runtime.getRuntime().maxMemory() / HEAP_PER_DESTINATION;

    private record Visit(String foldedName, Iterator<Destination> members) {}

    private final String root;
    private final Function<String, Mono<AliasEnt>> lookup;
    private final ExpansionRules rules;
    private final Deque<Visit> path = new ArrayDeque<>();
    private final Set<String> onPath = new HashSet<>();
    private final Set<String> finished = new HashSet<>();
    private final Set<String> absent = new HashSet<>();
    /** By a form of the destination that ignores case wherever mail does. */
    private final Map<String, Destination> found = new LinkedHashMap<>();

    private NameSearch search;
    /** The name that must be looked up before the walk can go on. */
    private @Nullable String wanted;

    private Expansion(String root, Function<String, Mono<AliasEnt>> lookup, ExpansionRules rules) {
        this.root = root;
        this.lookup = lookup;
        this.rules = rules;
        this.search = NameSearch.ofQuery(root, rules);
    }

    /** All destinations or an error, never a part. The walking is done on workers. */
    public static Mono<List<Destination>> of(
            String name, Function<String, Mono<AliasEnt>> lookup, ExpansionRules rules, Workers workers) {
        return workers.call(() -> new Expansion(name, lookup, rules)).flatMap(walk -> walk.run(workers));
    }

    private Mono<List<Destination>> run(Workers workers) {
        continueSearch();
        return Mono.defer(() -> workers.onWorker(lookup.apply(Objects.requireNonNull(wanted))
                        .map(Optional::of)
                        .defaultIfEmpty(Optional.empty())))
                .doOnNext(answer -> advance(answer.orElse(null)))
                .repeat(() -> wanted != null)
                .then(Mono.fromSupplier(() -> List.copyOf(found.values())));
    }

    private void advance(@Nullable AliasEnt answer) {
        String name = Objects.requireNonNull(wanted);
        wanted = null;
        if (answer == null) {
            absent.add(AsciiCase.fold(name));
            continueSearch();
        } else {
            enter(name, answer);
        }
        while (wanted == null && !path.isEmpty()) {
            Visit visit = path.getLast();
            if (visit.members().hasNext()) {
                follow(visit.members().next());
            } else {
                path.removeLast();
                onPath.remove(visit.foldedName());
                finished.add(visit.foldedName());
            }
        }
    }

    private void enter(String name, AliasEnt alias) {
        if (path.size() >= rules.maxDepth()) {
            throw overLimit("goes more than " + rules.maxDepth() + " aliases deep, at " + Excerpt.quoted(name)
                    + "; raise Aliases.Builder.maxExpansionDepth");
        }
        String folded = AsciiCase.fold(name);
        onPath.add(folded);
        path.addLast(new Visit(folded, Members.inEffect(alias).iterator()));
    }

    private void follow(Destination member) {
        if (member instanceof Destination.Include include) {
            throw new AliasUnavailableException("expanding " + Excerpt.quoted(root) + " meets the include "
                    + Excerpt.quoted(include.path()) + ", which its service did not read");
        }
        if (!(member instanceof Destination.LocalUser nobody && nobody.name().isEmpty())) {
            search = NameSearch.ofMember(member, rules);
            continueSearch();
        }
    }

    /** Goes through the names of {@link #search} until one decides, or must be looked up. */
    private void continueSearch() {
        for (String name : search.names()) {
            String folded = AsciiCase.fold(name);
            if (absent.contains(folded) || (onPath.contains(folded) && search.passesOver(name))) {
                continue;
            }
            if (onPath.contains(folded)) {
                add(new Destination.LocalUser(name));
            } else if (!finished.contains(folded)) {
                wanted = name;
            }
            return;
        }
        add(search.otherwise());
    }

    private void add(Destination destination) {
        found.putIfAbsent(identity(destination), destination);
        if (found.size() > rules.maxDestinations()) {
            throw overLimit("gives more than " + rules.maxDestinations()
                    + " destinations; raise Aliases.Builder.maxDestinations");
        }
        if (found.size() > MOST_IN_HEAP) {
            throw overLimit(
                    "gives more destinations than the heap can hold; raise -Xmx, or lower Aliases.Builder.maxDestinations");
        }
    }

    /** A String, because a HashMap keeps colliding keys fast only if they are comparable. */
    private static String identity(Destination destination) {
        if (destination instanceof Destination.LocalUser user) {
            return "\\" + AsciiCase.fold(user.name());
        }
        if (destination instanceof Destination.Address address) {
            int domain = address.address().lastIndexOf('@');
            return "@" + address.address().substring(0, domain)
                    + AsciiCase.fold(address.address().substring(domain));
        }
        return destination.toString();
    }

    private AliasLimitException overLimit(String what) {
        return new AliasLimitException("expanding " + Excerpt.quoted(root) + " " + what);
    }
}
