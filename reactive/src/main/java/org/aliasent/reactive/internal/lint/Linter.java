package org.aliasent.reactive.internal.lint;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.reactive.internal.lint.routes.Loop;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.MailHost;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.store.files.AliasReader;
import org.aliasent.reactive.internal.store.files.Reading;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.IndexBuilder;
import org.aliasent.reactive.internal.store.versions.Attempts;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.Workers;
import reactor.core.publisher.Mono;

/** Reads the files anew, and says what is wrong in them or how to mend it. */
public record Linter(
        AliasReader reader,
        long maxIndexBytes,
        MailHost host,
        Set<String> ignoredKinds,
        boolean reportsSuppressed,
        Workers walks) {

    public static Set<String> kinds() {
        return new Rules().kinds();
    }

    public Mono<List<Diagnostic>> diagnostics() {
        return isStandard()
                ? check(false, LintRun::diagnostics)
                : read(reading -> withLoops(index(reading), reading.findings()).toList());
    }

    public Mono<List<Repair>> repairs() {
        return isStandard() ? check(true, LintRun::repairs) : Mono.empty();
    }

    /** The GLIBC dialect says nothing about other programs, so its only rule is {@link Loop}. */
    private boolean isStandard() {
        return reader.options().dialect() == ParserDialect.STANDARD;
    }

    /** The index comes first, so that a rule knows where a member leads when it meets it, and no tree need be kept. */
    private <T> Mono<T> check(boolean mends, Function<LintRun, T> finish) {
        return read(reading -> {
            LintRun run = new LintRun(this, reading, index(reading.forTheLintersIndex()), mends);
            reading.forEachTree(run);
            return finish.apply(run);
        });
    }

    private <T> Mono<T> read(Function<Reading, T> use) {
        return walks.<T>call(() -> {
                    Findings findings = Findings.forReport(host.server(), ignoredKinds);
                    return use.apply(reader.newReading(new Versions(findings, reader.saves())));
                })
                .retryWhen(Attempts.whileChanging(failure -> true));
    }

    private AliasIndex index(Reading reading) {
        return IndexBuilder.build(reading, maxIndexBytes);
    }

    /** How many loops the index has. Blocks. */
    public int countLoops(AliasIndex index) {
        return withLoops(index, Findings.forLog()).warningCount();
    }

    private Findings withLoops(AliasIndex index, Findings findings) {
        new LintedDatabase(index, reader.inputs(), host, findings, List.of(new Loop(0)));
        return findings;
    }
}
