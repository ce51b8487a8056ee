package org.aliasent.reactive.internal.store.files;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.grammar.AliasParser;
import org.aliasent.reactive.internal.parser.grammar.IncludeResolver;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.aliasent.reactive.internal.parser.syntax.TreeBuilder;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.aliasent.reactive.internal.store.includes.IncludedFiles;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.Lane;
import org.aliasent.reactive.internal.threads.VertxProvider;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** One pass over the inputs: chunks in, pages of entries out. Subscribe to one of its publishers, once. */
public final class Reading {

    private final AliasReader reader;
    private final Versions versions;
    private final Lane lane;
    private final Findings findings;
    private final IncludedFiles includes;
    private volatile long inputBytes;
    private @Nullable Consumer<Tree> trees;
    private boolean lints;

    Reading(AliasReader reader, Versions versions, Lane lane, Findings findings) {
        this.lane = lane;
        this.reader = reader;
        this.versions = versions;
        this.findings = findings;
        this.includes = new IncludedFiles(reader.includeRule(), versions);
    }

    /**
     * The linter's first pass over the same version. It reports nothing, and refuses no text, as the second explains
     * it.
     */
    public Reading forTheLintersIndex() {
        Reading first = new Reading(reader, versions, lane, Findings.forLog());
        first.lints = true;
        return first;
    }

    /** Gives each entry's tree to {@code trees}, on a worker. The parser's findings are then in the trees alone. */
    public Mono<Void> trees(Consumer<Tree> trees) {
        this.trees = trees;
        this.lints = true;
        return load().then();
    }

    /** The pages, read without waiting for any thread of the application. */
    public Flux<Page> load() {
        return pages(null);
    }

    /** The pages, on a worker and a few chunks ahead of demand. For {@code vertx}, see {@link Input#read}. */
    public Flux<Page> pages(@Nullable VertxProvider vertx) {
        Flux<Page> pages = Flux.concat(reader.inputs().stream()
                .map(input -> input.size(versions, lane)
                        .flatMapMany(size -> input.read(
                                size, vertx, lane, chunks -> chunks.concatMap(new Pass(input, size)::parse, 1))))
                .toList());
        return reader.saves().knowsLists()
                ? lane.run(reader.saves()::admitKnownLists).thenMany(pages)
                : pages;
    }

    /** The bytes that count against the limit so far: each file that was begun, and each use of an include. */
    public long inputBytes() {
        return inputBytes;
    }

    /** A new reader of this version's includes, under the same policy. */
    public IncludeResolver newIncludes() {
        return new IncludedFiles(reader.includeRule(), versions);
    }

    public Lane lane() {
        return lane;
    }

    public ParserOptions options() {
        return reader.options();
    }

    public Versions versions() {
        return versions;
    }

    public Findings findings() {
        return findings;
    }

    /** The parsing of one input. */
    private final class Pass {
        private final Input input;
        private final long size;
        private final AliasParser parser;
        private final long bytesBefore = inputBytes;
        private long bytesRead;
        private boolean ended;

        Pass(Input input, long size) {
            this.input = input;
            this.size = size;
            Path path = input.path();
            this.parser = new AliasParser(
                    path, reader.options(), includes, trees == null ? findings : new TreeBuilder(path, trees));
        }

        Flux<Page> parse(Chunk chunk) {
            Mono<Page> first = lane.callNext(() -> {
                // A whole file of another size than its stamp's is a replacement, and may be half written.
                input.verify(versions, bytesRead == 0 && !(chunk.last() && chunk.length() == size));
                // Earlier files must be unchanged now that this one is open, or a moved alias could be lost.
                if (bytesRead == 0 && !input.equals(reader.inputs().get(0))) {
                    versions.requireWhole();
                }
                if (bytesRead == 0 && input instanceof AliasFile) {
                    includes.admitAliasesFile(input.path());
                }
                bytesRead += chunk.length();
                ended = chunk.last();
                parser.feed(chunk);
                return nextPage();
            });
            return first.expand(page -> parser.hasWork() ? lane.callNext(this::nextPage) : Mono.empty());
        }

        private Page nextPage() {
            PackedEntries entries = parser.nextBatch();
            boolean last = ended && !parser.hasWork();
            includes.verify(last);
            if (last && input.equals(reader.inputs().get(reader.inputs().size() - 1))) {
                reader.saves().keepOnly(versions.files());
            }
            if (last && parser.hasTextButNoAlias() && !lints && options().dialect() == ParserDialect.STANDARD) {
                throw new AliasUnavailableException(
                        Excerpt.of(input.path())
                                + ": has text, but no line with a name and a colon; mend what diagnostics() shows",
                        input.path(),
                        null);
            }
            inputBytes = bytesBefore + Math.max(bytesRead, size) + parser.includedBytes();
            return new Page(input.path(), entries);
        }
    }
}
