package org.aliasent.cli.review;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.aliasent.Diagnostic;
import org.aliasent.cli.io.Text;

/**
 * Finds each diagnostic of one side again on the other, wherever its lines have moved.
 *
 * @param standing the later side's that the earlier has too
 * @param changed the later side's whose alias had another fault of that kind, which is gone
 */
public record Pairing(
        List<Diagnostic> standing, List<Diagnostic> changed, List<Diagnostic> brought, List<Diagnostic> ended) {

    /** The diagnostics of one side that have no partner yet. */
    private record Unpaired(FileVersion side, List<Diagnostic> found) {}

    /** Each of these warnings stands for others that are not shown. */
    private static final Set<String> HIDING_OTHERS =
            Set.of("merge-conflict", "template-file", "encrypted-file", "more-warnings", "line-ending");

    /** These are about several aliases. Which of them gets the diagnostic depends on their order. */
    private static final Set<String> OF_SEVERAL = Set.of("loop", "case-variant");

    private interface Key extends BiFunction<Diagnostic, FileVersion, Object> {}

    /** Pairs by alias and kind. Where an alias has several of a kind, those that are most alike come first. */
    public static Pairing of(FileVersion before, List<Diagnostic> were, FileVersion after, List<Diagnostic> are) {
        Unpaired earlier = new Unpaired(before, new ArrayList<>(were));
        Unpaired later = new Unpaired(after, new ArrayList<>(are));
        List<Diagnostic> standing = new ArrayList<>();
        for (Key key : List.<Key>of(
                (found, side) -> List.of(ownerOf(found, side), side.lineOf(found), found.message()),
                (found, side) -> List.of(ownerOf(found, side), found.message().replaceAll("\\s+", " ")),
                (found, side) -> List.of(aliasOf(found), found.message()),
                (found, side) -> List.of(ownerOf(found, side), side.lineOf(found)),
                (found, side) -> found.kind().equals("duplicate") ? aliasOf(found) : side)) {
            standing.addAll(removePairs(earlier, later, key));
        }
        standing.addAll(removePairs(
                earlier,
                later,
                (found, side) -> OF_SEVERAL.contains(found.kind())
                                && (side == before ? after : before).hasLine(side.lineOf(found))
                        ? "on a line that both have"
                        : side));
        List<Diagnostic> changed = removePairs(earlier, later, (found, side) -> aliasOf(found));
        return new Pairing(standing, changed, later.found(), earlier.found());
    }

    static boolean hidesOthers(Diagnostic found) {
        return found.severity() == Diagnostic.Severity.WARNING && HIDING_OTHERS.contains(found.kind());
    }

    /** A list's fault is reported with the first alias that includes it, and so may get another when lines move. */
    private static Object ownerOf(Diagnostic found, FileVersion side) {
        return side.holds(found) ? aliasOf(found) : "a list";
    }

    private static Optional<String> aliasOf(Diagnostic found) {
        return Optional.ofNullable(found.alias()).map(Text::fold);
    }

    /** Pairs those of one kind, severity and key. Returns the later of each pair. */
    private static List<Diagnostic> removePairs(Unpaired were, Unpaired are, Key key) {
        Map<Object, Deque<Diagnostic>> unpaired = new LinkedHashMap<>();
        for (Diagnostic found : were.found()) {
            unpaired.computeIfAbsent(keyOf(found, were, key), first -> new ArrayDeque<>(1))
                    .add(found);
        }
        List<Diagnostic> paired = new ArrayList<>();
        List<Diagnostic> others = new ArrayList<>();
        for (Diagnostic found : are.found()) {
            Deque<Diagnostic> alike = unpaired.get(keyOf(found, are, key));
            (alike != null && alike.poll() != null ? paired : others).add(found);
        }
        were.found().clear();
        unpaired.values().forEach(were.found()::addAll);
        are.found().clear();
        are.found().addAll(others);
        return paired;
    }

    private static Object keyOf(Diagnostic found, Unpaired side, Key key) {
        return List.of(found.kind(), found.severity(), key.apply(found, side.side()));
    }
}
