package org.aliasent.conformance.comparison;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.AliasTryAgainException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Diagnostic;
import org.aliasent.conformance.isolation.Answer;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.Dialect;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** The library's answers for one file, through its public API, in getent's form. */
final class LibrarySide implements AutoCloseable {

    private static final int NAME_COLUMN = 14;
    private static final int KEY_MISSING = 2;

    private final Aliases aliases;
    private final Charset charset;

    LibrarySide(AliasesFactory factory, Path file, @Nullable Path nsswitch, Dialect dialect) {
        Aliases.Builder builder = factory.builder(file, dialect);
        charset = dialect == Dialect.GLIBC ? ISO_8859_1 : UTF_8;
        // A host with no switch reads its files. STANDARD refuses a missing switch only because it is named here.
        if (nsswitch != null && (dialect == Dialect.GLIBC || Files.exists(nsswitch))) {
            builder.nsswitchConf(nsswitch);
        }
        aliases = builder.build();
    }

    List<AliasEnt> entries() {
        return Objects.requireNonNull(aliases.entries()
                .onErrorComplete(LibrarySide::isNoAnswer)
                .collectList()
                .block());
    }

    /** Whether a listing ends in an error, where getent can only stop or go on in silence. */
    boolean listingFails() {
        return fails(aliases);
    }

    /** Whether glibc's own reading of the switch meets a service that is down. */
    static boolean hasOutage(AliasesFactory factory, Path file, Path nsswitch) {
        try (Aliases strict = factory.builder(file, Dialect.GLIBC)
                .nsswitchConf(nsswitch)
                .failOnOutage()
                .build()) {
            return fails(strict);
        }
    }

    private static boolean fails(Aliases aliases) {
        return aliases.entries()
                .count()
                .onErrorComplete(LibrarySide::isNoAnswer)
                .blockOptional()
                .isEmpty();
    }

    Answer listing(List<AliasEnt> entries) {
        return new Answer(entries.stream().map(this::layout).collect(Collectors.joining()), 0);
    }

    Answer lookups(List<String> keys) {
        List<AliasEnt> found = Flux.fromIterable(keys)
                .concatMap(key -> aliases.byName(key).onErrorComplete(LibrarySide::isNoAnswer))
                .toStream()
                .toList();
        return new Answer(listing(found).output(), found.size() == keys.size() ? 0 : KEY_MISSING);
    }

    /** Those about glibc, since no other excuses a difference from it. Nothing if the library refuses the input. */
    Optional<List<Diagnostic>> diagnostics() {
        return aliases.diagnostics()
                .filter(found -> found.programs().contains("glibc"))
                .collectList()
                .onErrorComplete(AliasException.class)
                .blockOptional();
    }

    /** getent shows a database that it cannot read as one with no answers. */
    private static boolean isNoAnswer(Throwable failure) {
        return failure instanceof AliasUnavailableException || failure instanceof AliasTryAgainException;
    }

    private String layout(AliasEnt entry) {
        String name = bytesOf(entry.name());
        return name + ": " + " ".repeat(Math.max(0, NAME_COLUMN - name.length()))
                + bytesOf(String.join(", ", entry.members())) + "\n";
    }

    private String bytesOf(String text) {
        return new String(text.getBytes(charset), ISO_8859_1);
    }

    @Override
    public void close() {
        aliases.close();
    }
}
