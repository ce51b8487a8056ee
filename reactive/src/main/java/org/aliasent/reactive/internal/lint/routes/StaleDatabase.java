package org.aliasent.reactive.internal.lint.routes;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.aliasent.reactive.internal.lint.rule.LintedDatabase;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.store.files.AliasFile;
import org.aliasent.reactive.internal.store.files.Input;
import org.aliasent.reactive.internal.threads.BlockingCall;

/** A compiled copy of the file that is older than the file: the mail server reads the copy. */
public final class StaleDatabase extends Rule.Note implements Rule.Survey {

    @Override
    public void atEnd(LintedDatabase database) {
        for (Input input : database.files) {
            for (String suffix : input instanceof AliasFile ? List.of(".db", ".cdb", ".lmdb") : List.<String>of()) {
                // A URI keeps the bytes of a name that the JVM's locale cannot spell.
                Path compiled = Path.of(URI.create(input.path().toUri() + suffix));
                if (isOlder(compiled, input.path())) {
                    Message message = Message.of("{} is older than this file", (Supplier<String>)
                                    () -> Excerpt.of(input.path()) + suffix)
                            .and(Set.of(POSTFIX, SENDMAIL), "still use(s) the old aliases");
                    database.report(input.path(), 1, this, message.advise("run newaliases"));
                }
            }
        }
    }

    private static boolean isOlder(Path compiled, Path file) {
        try {
            return BlockingCall.onDisk(
                    file,
                    absolute -> Files.getLastModifiedTime(compiled).compareTo(Files.getLastModifiedTime(absolute)) < 0);
        } catch (IOException missing) {
            return false;
        }
    }
}
