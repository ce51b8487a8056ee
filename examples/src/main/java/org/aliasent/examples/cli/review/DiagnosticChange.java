package org.aliasent.examples.cli.review;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.aliasent.Diagnostic;

/** A diagnostic that one side has and the other lacks, or has on other text. Lines that only move change nothing. */
public record DiagnosticChange(Effect effect, Diagnostic diagnostic) {

    public enum Effect {
        BROUGHT,
        /** It stays, but the edit touches its alias, and a server that misreads that may deliver differently. */
        EDITED,
        ENDED
    }

    private interface Key {
        Object of(Diagnostic found, Passages side);
    }

    /** The diagnostics of one side that have no partner on the other yet. */
    private record Unpaired(List<Diagnostic> found, Passages passages) {}

    /** Warnings first. */
    static List<DiagnosticChange> in(Review review) {
        Map<Object, Integer> numbers = new HashMap<>();
        Unpaired were = new Unpaired(ofTheText(review.before()), new Passages(review.before(), numbers));
        Unpaired are = new Unpaired(ofTheText(review.after()), new Passages(review.after(), numbers));
        List<Diagnostic> standing = removePairs(were, are, (found, side) -> side.around(found));
        List<Diagnostic> edited = removePairs(were, are, (found, side) -> found.message());
        edited.addAll(removePairs(were, are, (found, side) -> side.subjectOf(found)));
        if (!standing.isEmpty()) {
            standing.stream()
                    .filter(are.passages().within(AffectedAliases.of(review)))
                    .forEach(edited::add);
        }

        List<DiagnosticChange> changes = new ArrayList<>();
        are.found().forEach(found -> changes.add(new DiagnosticChange(Effect.BROUGHT, found)));
        edited.forEach(found -> changes.add(new DiagnosticChange(Effect.EDITED, found)));
        were.found().forEach(found -> changes.add(new DiagnosticChange(Effect.ENDED, found)));
        changes.sort(Comparator.comparing(change -> change.diagnostic().severity(), Comparator.reverseOrder()));
        return changes;
    }

    /** A stale database is a matter of the files' times. */
    private static List<Diagnostic> ofTheText(FileVersion version) {
        List<Diagnostic> found = new ArrayList<>(version.diagnostics());
        found.removeIf(each -> each.kind().equals("stale-database"));
        return found;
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
        return List.of(found.kind(), found.severity(), key.of(found, side.passages()));
    }
}
