package org.aliasent.reactive.internal.lint;

import java.nio.file.Path;
import java.util.List;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.internal.expansion.ExpansionRules;
import org.aliasent.reactive.internal.lint.checks.FileChecks;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.store.files.AliasFile;
import org.aliasent.reactive.internal.store.files.AliasReader;
import org.aliasent.reactive.internal.store.files.Input;
import org.aliasent.reactive.internal.store.files.Reading;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.store.index.IndexBuilder;
import org.aliasent.reactive.internal.threads.Lane;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Reads the files anew, and says what is wrong in them. */
public record Linter(
        AliasReader reader,
        long maxIndexBytes,
        ExpansionRules rules,
        @Nullable Program server,
        Lane readings,
        Lane walks) {

    public Mono<List<Diagnostic>> diagnostics() {
        return reader.read(
                        readings,
                        () -> Findings.forReport(server),
                        reading -> check(reading).flux())
                .single();
    }

    /** Blocks. */
    public int countLoops(AliasIndex index) {
        Findings loops = Findings.forLog();
        FileChecks.reportLoops(index, rules, loops);
        return loops.warningCount();
    }

    private Mono<List<Diagnostic>> check(Reading reading) {
        FileChecks checks = new FileChecks(reading.options().dialect(), rules, reading.findings());
        reading.setListener(checks.listener());
        List<Path> onDisk = reader.inputs().stream()
                .filter(AliasFile.class::isInstance)
                .map(Input::path)
                .toList();
        return new IndexBuilder(reading, maxIndexBytes, 0)
                .build()
                .flatMap(read -> walks.call(() -> {
                    checks.afterParsing(read, onDisk);
                    return reading.findings().toList();
                }));
    }
}
