package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aliasent.reactive.internal.expansion.AliasGraph;
import org.aliasent.reactive.internal.lint.rule.Checked;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.store.files.AliasFile;
import org.aliasent.reactive.internal.store.files.Input;
import org.aliasent.reactive.internal.threads.Task;

/** A compiled copy of the file that is older than the file: the mail server reads the copy. */
final class StaleDatabase extends Rule {

    StaleDatabase() {
        super(Kind.note("stale-database", POSTFIX, SENDMAIL));
    }

    @Override
    public void atEnd(Checked database, AliasGraph graph) {
        database.files().stream()
                .filter(AliasFile.class::isInstance)
                .map(Input::path)
                .forEach(file -> {
                    for (String suffix : List.of(".db", ".cdb", ".lmdb")) {
                        // A URI keeps the bytes of a name that the JVM's locale cannot spell.
                        Path compiled = Path.of(URI.create(file.toUri() + suffix));
                        if (isOlder(compiled, file)) {
                            database.findings()
                                    .add(
                                            file,
                                            1,
                                            kind(),
                                            () -> Excerpt.of(compiled)
                                                    + " is older than this file, so Postfix and Sendmail still use the old aliases; run newaliases");
                        }
                    }
                });
    }

    private static boolean isOlder(Path compiled, Path file) {
        try {
            return Task.onDisk(
                    compiled, () -> Files.getLastModifiedTime(compiled).compareTo(Files.getLastModifiedTime(file)) < 0);
        } catch (IOException missing) {
            return false;
        }
    }
}
