package org.aliasent.reactive.internal.lint.routes;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.store.files.AliasFile;
import org.aliasent.reactive.internal.store.files.Input;
import org.aliasent.reactive.internal.threads.BlockingCall;

/** A compiled copy of the file that is older than the file: the mail server reads the copy. */
public final class StaleDatabase extends Rule.Note implements Rule.Survey {

    @Override
    public void atEnd(LintedDatabase database) {
        String message =
                "{} is older than this file, so Postfix and Sendmail still use the old aliases; run newaliases";
        for (Input input : database.files) {
            for (String suffix : input instanceof AliasFile ? List.of(".db", ".cdb", ".lmdb") : List.<String>of()) {
                // A URI keeps the bytes of a name that the JVM's locale cannot spell.
                Path compiled = Path.of(URI.create(input.path().toUri() + suffix));
                if (isOlder(compiled, input.path())) {
                    database.report(input.path(), 1, this, message, (Supplier<String>) () -> Excerpt.of(compiled));
                }
            }
        }
    }

    private static boolean isOlder(Path compiled, Path file) {
        try {
            return BlockingCall.onDisk(
                    compiled, () -> Files.getLastModifiedTime(compiled).compareTo(Files.getLastModifiedTime(file)) < 0);
        } catch (IOException missing) {
            return false;
        }
    }
}
