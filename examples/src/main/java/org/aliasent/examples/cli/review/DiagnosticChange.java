package org.aliasent.examples.cli.review;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.aliasent.Diagnostic;

/** A diagnostic that one side has and the other lacks, or has on other text. Lines that only move change nothing. */
public record DiagnosticChange(Effect effect, Diagnostic diagnostic) {

    public enum Effect {
        BROUGHT,
        /** It stays, but its alias was edited, and a server that misreads that may deliver differently. */
        EDITED,
        ENDED
    }

    private interface Key {
        Object of(Diagnostic found, boolean isOld);
    }

    /** Warnings first. */
    static List<DiagnosticChange> between(Version before, Version after) {
        List<Diagnostic> ended = ofTheText(before);
        List<Diagnostic> brought = ofTheText(after);
        Passages passages = new Passages();
        removePairs(
                ended,
                brought,
                (found, isOld) -> List.of(
                        found.kind(), found.severity(), passages.around(found, (isOld ? before : after).root())));
        List<Diagnostic> edited = removePairs(ended, brought, (found, isOld) -> List.of(found.kind(), found.message()));

        List<DiagnosticChange> changes = new ArrayList<>();
        brought.forEach(found -> changes.add(new DiagnosticChange(Effect.BROUGHT, found)));
        edited.forEach(found -> changes.add(new DiagnosticChange(Effect.EDITED, found)));
        ended.forEach(found -> changes.add(new DiagnosticChange(Effect.ENDED, found)));
        changes.sort(Comparator.comparing(change -> change.diagnostic().severity(), Comparator.reverseOrder()));
        return changes;
    }

    /** A stale database is a matter of the files' times. */
    private static List<Diagnostic> ofTheText(Version version) {
        List<Diagnostic> found = new ArrayList<>(version.diagnostics());
        found.removeIf(each -> each.kind().equals("stale-database"));
        return found;
    }

    /** Returns the later of each pair. */
    private static List<Diagnostic> removePairs(List<Diagnostic> were, List<Diagnostic> are, Key key) {
        Map<Object, Deque<Diagnostic>> unpaired = new LinkedHashMap<>();
        were.forEach(found -> unpaired.computeIfAbsent(key.of(found, true), first -> new ArrayDeque<>(1))
                .add(found));
        List<Diagnostic> paired = new ArrayList<>();
        List<Diagnostic> others = new ArrayList<>();
        for (Diagnostic found : are) {
            Deque<Diagnostic> alike = unpaired.get(key.of(found, false));
            (alike != null && alike.poll() != null ? paired : others).add(found);
        }
        were.clear();
        unpaired.values().forEach(were::addAll);
        are.clear();
        are.addAll(others);
        return paired;
    }
}
