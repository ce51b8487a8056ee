package org.aliasent.cli.review;

import java.nio.file.Path;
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
import org.aliasent.AliasException;
import org.aliasent.Diagnostic;
import org.aliasent.Route;
import org.aliasent.cli.io.Text;

/**
 * The aliases that are linked to an edit. If a server misreads {@code b}, then {@code a: b} is not {@code a} with the
 * members of {@code b}. One alias too many is better than one too few.
 */
final class AffectedAliases {

    /** An alias's members as they are written, and the names that they lead to. */
    private record Alias(List<String> members, Set<String> targets) {
        static final Alias NONE = new Alias(List.of(), Set.of());
    }

    private final Map<String, Alias> aliases = new HashMap<>();
    private final AliasTexts texts;

    private AffectedAliases(FileVersion side, List<Diagnostic> diagnostics) {
        Map<String, Route> definitions = Definitions.of(side.aliases());
        definitions.forEach((name, route) -> aliases.put(name, aliasOf(route)));
        texts = new AliasTexts(side, definitions, diagnostics);
    }

    /** Tests a diagnostic of the later side. One that is about no alias is affected by any edit. */
    static Predicate<Diagnostic> of(Review review, List<Diagnostic> were, List<Diagnostic> are) {
        AffectedAliases before;
        AffectedAliases after;
        try {
            before = new AffectedAliases(review.before(), were);
            after = new AffectedAliases(review.after(), are);
        } catch (AliasException pastALimit) {
            return found -> true;
        }
        Set<String> stems = new HashSet<>(after.texts.differingFrom(before.texts));
        if (stems.isEmpty() && after.texts.hasTheLinesOf(before.texts)) {
            return found -> false;
        }
        Set<String> moved =
                review.moves().stream().map(change -> Text.fold(change.name())).collect(Collectors.toSet());
        before.linked(after, moved).forEach(name -> stems.add(AliasTexts.stem(name)));
        after.linked(before, moved).forEach(name -> stems.add(AliasTexts.stem(name)));
        Set<Path> lists = after.texts.listsOf(stems);
        return found -> {
            String alias = found.alias();
            return alias == null
                    || stems.contains(AliasTexts.stem(alias))
                    || FileVersion.realList(found.file())
                            .filter(lists::contains)
                            .isPresent();
        };
    }

    /** A user counts too, since a server may have an alias of that name on a line that we skip. */
    private static Alias aliasOf(Route route) {
        Set<String> targets = route.routes().stream().map(Definitions::targetOf).collect(Collectors.toSet());
        return new Alias(route.routes().stream().map(Route::text).toList(), targets);
    }

    /** What only this side's edited aliases lead to; and, for an edit that seems to move nothing, all above and below. */
    private Set<String> linked(AffectedAliases other, Set<String> moved) {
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
        Set<String> linked =
                closure(named, name -> aliases.getOrDefault(name, Alias.NONE).targets());
        linked.addAll(closure(quiet, name -> sources.getOrDefault(name, Set.of())));
        return linked;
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
