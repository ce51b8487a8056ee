package org.aliasent.examples.cli.review;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.Destination;
import org.aliasent.Route;
import org.aliasent.examples.cli.io.Stderr;
import org.aliasent.examples.cli.io.Text;
import org.aliasent.reactive.Aliases;

/**
 * The aliases that an edit brings to bear, though their own text stays. If a server misreads {@code b}, then
 * {@code a: b} is not {@code a} with the members of {@code b}.
 */
final class AffectedAliases {

    /** An alias's members as they are written, and the aliases that they lead to. */
    private record Alias(List<String> members, Set<String> targets) {
        static final Alias NONE = new Alias(List.of(), Set.of());
    }

    private final Map<String, Alias> aliases = new HashMap<>();

    private AffectedAliases(FileVersion side) {
        Deque<Route> next = new ArrayDeque<>();
        side.aliases().explainAll().toIterable().forEach(next::add);
        while (!next.isEmpty()) {
            Route route = next.remove();
            String name = route.alias();
            if (name != null && !route.reasons().contains("seen")) {
                aliases.put(Text.fold(name), aliasOf(route));
                next.addAll(route.routes());
            }
        }
    }

    /** Tests a name in the form of {@link Outline#stem}. */
    static Predicate<String> of(Review review) {
        return Stderr.withoutWarnings(() -> touchedStems(review));
    }

    private static Predicate<String> touchedStems(Review review) {
        Set<String> moved =
                review.moves().stream().map(change -> Text.fold(change.name())).collect(Collectors.toSet());
        try {
            if (onlyPeopleComeAndGo(review, moved)) {
                return stem -> false;
            }
            AffectedAliases before = new AffectedAliases(review.before());
            AffectedAliases after = new AffectedAliases(review.after());
            Set<String> stems = new HashSet<>();
            before.touched(after, moved).forEach(name -> stems.add(Outline.stem(name)));
            after.touched(before, moved).forEach(name -> stems.add(Outline.stem(name)));
            return stems::contains;
        } catch (AliasException pastALimit) {
            return stem -> true;
        }
    }

    /** Most edits are of this kind, and need no walk of either side. */
    private static boolean onlyPeopleComeAndGo(Review review, Set<String> moved) {
        Aliases before = review.before().aliases();
        Aliases after = review.after().aliases();
        Map<String, AliasEnt> were = new HashMap<>();
        before.entries()
                .doOnNext(alias -> were.putIfAbsent(Text.fold(alias.name()), alias))
                .blockLast();
        Set<String> seen = new HashSet<>();
        for (AliasEnt now : after.entries().toIterable()) {
            String name = Text.fold(now.name());
            AliasEnt was = were.get(name);
            if (seen.add(name)
                    && !now.equals(was)
                    && (was == null
                            || !moved.contains(name)
                            || namesAnotherAlias(now, was, after)
                            || namesAnotherAlias(was, now, before))) {
                return false;
            }
        }
        return seen.size() == were.size();
    }

    /** Whether a member that only {@code own} has leads to an alias. */
    private static boolean namesAnotherAlias(AliasEnt own, AliasEnt other, Aliases side) {
        Set<String> shared = new HashSet<>(other.members());
        List<String> rest = own.members().stream()
                .filter(member -> !shared.contains(member))
                .toList();
        return new AliasEnt(own.name(), rest, true)
                .destinations().stream()
                        .filter(to -> to instanceof Destination.LocalUser || to instanceof Destination.Address)
                        .anyMatch(to -> side.explain(to.value())
                                .blockOptional()
                                .map(Route::alias)
                                .isPresent());
    }

    private static Alias aliasOf(Route route) {
        Set<String> targets = new HashSet<>();
        for (Route step : route.routes()) {
            String alias = step.alias();
            Destination end = step.destination();
            if (alias != null) {
                targets.add(Text.fold(alias));
            } else if (end != null
                    && (step.reasons().contains("loop") || step.reasons().contains("escaped"))) {
                targets.add(Text.fold(end.value()));
            }
        }
        return new Alias(route.routes().stream().map(Route::text).toList(), targets);
    }

    /** What only this side's edited aliases lead to; and, for an edit that seems to move nothing, all above and below. */
    private Set<String> touched(AffectedAliases other, Set<String> moved) {
        List<String> quiet = new ArrayList<>();
        List<String> named = new ArrayList<>();
        aliases.forEach((name, alias) -> {
            Alias twin = other.aliases.getOrDefault(name, Alias.NONE);
            if (moved.contains(name)) {
                alias.targets().stream()
                        .filter(target -> !twin.targets().contains(target))
                        .forEach(named::add);
            } else if (!alias.equals(twin)) {
                quiet.add(name);
            }
        });
        named.addAll(quiet);
        Map<String, Set<String>> sources = new HashMap<>();
        aliases.forEach((name, alias) -> alias.targets()
                .forEach(target -> sources.computeIfAbsent(target, first -> new HashSet<>())
                        .add(name)));
        Set<String> touched =
                closure(named, name -> aliases.getOrDefault(name, Alias.NONE).targets());
        touched.addAll(closure(quiet, name -> sources.getOrDefault(name, Set.of())));
        return touched;
    }

    private static Set<String> closure(Collection<String> starts, Function<String, Set<String>> links) {
        Set<String> reached = new HashSet<>(starts);
        Deque<String> next = new ArrayDeque<>(reached);
        while (!next.isEmpty()) {
            links.apply(next.remove()).stream().filter(reached::add).forEach(next::add);
        }
        return reached;
    }
}
