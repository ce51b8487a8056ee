package org.aliasent.reactive.internal.lint.checks;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.threads.Task;

/** Notes a compiled copy of the file that is older than the file: the mail server reads the copy. */
final class StaleDatabaseCheck {

    private static final List<String> SUFFIXES = List.of(".db", ".cdb", ".lmdb");

    private StaleDatabaseCheck() {}

    /** Blocks. */
    static void run(Path file, Findings findings) {
        for (String suffix : SUFFIXES) {
            // A URI keeps the bytes of a name that the JVM's locale cannot spell.
            Path compiled = Path.of(URI.create(file.toUri() + suffix));
            if (isOlder(compiled, file)) {
                findings.add(
                        file,
                        1,
                        Problem.STALE_DATABASE,
                        () -> Excerpt.of(compiled)
                                + " is older than this file, so Postfix and Sendmail still use the old aliases; run newaliases");
            }
        }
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
