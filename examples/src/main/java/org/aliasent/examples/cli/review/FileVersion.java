package org.aliasent.examples.cli.review;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Diagnostic;
import org.aliasent.examples.cli.io.Invocation;
import org.aliasent.examples.cli.io.UnreadIncludes;
import org.aliasent.reactive.Aliases;

/** One side of a diff. Its absolute includes are below {@code root}. */
public record FileVersion(Path file, Path root, Aliases aliases, Invocation io) implements AutoCloseable {

    public String label() {
        return io.paths.of(file.toAbsolutePath());
    }

    /** Fails if it has content and yet no alias: two such files would seem to be the same. */
    boolean isEmpty() {
        if (Objects.requireNonNull(aliases.status().block()).aliases() > 0) {
            return false;
        }
        if (io.pipes.linesOf(file).stream()
                .map(String::strip)
                .allMatch(line -> line.isEmpty() || line.startsWith("#"))) {
            return true;
        }
        String why = diagnostics().stream()
                .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                .map(found -> "; line " + found.line() + ": " + found.message())
                .findFirst()
                .orElse("");
        throw new AliasUnavailableException(label() + ": has content but no alias, so it cannot be compared" + why);
    }

    public boolean has(String alias) {
        return aliases.byName(alias).blockOptional().isPresent();
    }

    public boolean mentionsIncludes() {
        return !UnreadIncludes.mentionedIn(io.pipes.linesOf(file)).isEmpty();
    }

    List<Diagnostic> diagnostics() {
        return Objects.requireNonNull(aliases.diagnostics().collectList().block());
    }

    @Override
    public void close() {
        aliases.close();
    }
}
