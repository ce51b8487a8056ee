package org.aliasent.cli.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.MailServer;
import org.jspecify.annotations.Nullable;

/** A diagnostic that one side has and the other lacks, or has on other text. Lines that only move change nothing. */
public record DiagnosticChange(Effect effect, Diagnostic diagnostic) {

    public enum Effect {
        BROUGHT,
        /** It stays, but the edit touches its alias, and a server that misreads that may deliver differently. */
        EDITED,
        /** Its alias had another fault of this kind. */
        REPLACED,
        ENDED
    }

    /** Those that concern a mail server: that one, or any if it is null. Warnings come first. */
    static List<DiagnosticChange> in(Review review, @Nullable MailServer server) {
        List<Diagnostic> were = review.before().diagnostics();
        List<Diagnostic> are = review.after().diagnostics();
        Pairing pairs = Pairing.of(review.before(), ofMail(were, server), review.after(), ofMail(are, server));
        List<DiagnosticChange> changes = new ArrayList<>();
        pairs.brought().forEach(found -> changes.add(new DiagnosticChange(Effect.BROUGHT, found)));
        pairs.changed().forEach(found -> changes.add(new DiagnosticChange(Effect.REPLACED, found)));
        if (!pairs.standing().isEmpty()) {
            pairs.standing().stream()
                    .filter(AffectedAliases.of(review, were, are))
                    .sorted(Comparator.comparing(Diagnostic::file).thenComparingInt(Diagnostic::line))
                    .forEach(found -> changes.add(new DiagnosticChange(Effect.EDITED, found)));
        }
        // What a merge conflict hides has not ended.
        if (pairs.brought().stream().noneMatch(Pairing::hidesOthers)) {
            pairs.ended().forEach(found -> changes.add(new DiagnosticChange(Effect.ENDED, found)));
        }
        changes.sort(Comparator.comparing(change -> change.diagnostic().severity(), Comparator.reverseOrder()));
        return changes;
    }

    /** What a named server gets wrong is a warning. A stale database is a matter of the files' times, not their text. */
    private static List<Diagnostic> ofMail(List<Diagnostic> all, @Nullable MailServer server) {
        return all.stream()
                .filter(found -> found.severity() == Diagnostic.Severity.WARNING
                        || (server == null && found.programs().stream().anyMatch(program -> !program.equals("glibc"))))
                .filter(found -> !found.kind().equals("stale-database"))
                .toList();
    }
}
