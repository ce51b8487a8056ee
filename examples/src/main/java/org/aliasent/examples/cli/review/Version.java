package org.aliasent.examples.cli.review;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Diagnostic;
import org.aliasent.examples.cli.io.Pipes;
import org.aliasent.examples.cli.io.Text;
import org.aliasent.examples.cli.io.TypedPaths;
import org.aliasent.reactive.Aliases;

/** One side of a diff. */
public record Version(Path file, Aliases aliases) implements AutoCloseable {

    public String label() {
        return TypedPaths.restore(file.toAbsolutePath().toString());
    }

    /** Fails if it has content and yet no alias: two such files would seem to be the same. */
    boolean isEmpty() {
        if (Objects.requireNonNull(aliases.status().block()).aliases() > 0) {
            return false;
        }
        if (linesOf(file).stream().map(String::strip).allMatch(line -> line.isEmpty() || line.startsWith("#"))) {
            return true;
        }
        String why = diagnostics().stream()
                .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                .map(found -> "; line " + found.line() + ": " + found.message())
                .findFirst()
                .orElse("");
        throw new AliasUnavailableException(label() + ": has content but no alias, so it cannot be compared" + why);
    }

    List<Diagnostic> diagnostics() {
        return Objects.requireNonNull(aliases.diagnostics().collectList().block());
    }

    static List<String> linesOf(Path file) {
        try {
            return Text.decode(Pipes.readAgain(file)).lines().toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(file + ": cannot be read again: " + failure.getMessage(), failure);
        }
    }

    @Override
    public void close() {
        aliases.close();
    }
}
