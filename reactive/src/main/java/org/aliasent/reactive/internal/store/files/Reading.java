package org.aliasent.reactive.internal.store.files;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.grammar.AliasParser;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.parser.syntax.TreeBuilder;
import org.aliasent.reactive.internal.parser.syntax.TreeReader;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.aliasent.reactive.internal.store.includes.IncludedFiles;
import org.aliasent.reactive.internal.store.versions.FileStamp;
import org.aliasent.reactive.internal.store.versions.Versions;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.jspecify.annotations.Nullable;

/** One pass over the inputs, a page of entries at a time. Its methods block, and one thread at a time may call them. */
public final class Reading implements AutoCloseable {

    private final AliasReader reader;
    private final Versions versions;
    private final Findings findings;
    private final Chunks.Opener files;
    private final IncludedFiles includes;
    private @Nullable Pass pass;
    private int inputsBegun;
    private long inputBytes;
    private @Nullable TreeReader trees;
    private boolean lints;

    Reading(AliasReader reader, Versions versions, Findings findings, Chunks.Opener files, IncludedFiles includes) {
        this.reader = reader;
        this.versions = versions;
        this.findings = findings;
        this.files = files;
        this.includes = includes;
    }

    /**
     * The linter's first pass over the same version. It reports nothing, and refuses no text, as the second explains
     * it.
     */
    public Reading forTheLintersIndex() {
        Reading first = new Reading(reader, versions, Findings.forLog(), files, newIncludes());
        first.lints = true;
        return first;
    }

    /** Gives each entry's tree to {@code trees}. The parser's findings are then in the trees alone. */
    public void forEachTree(TreeReader trees) {
        this.trees = trees;
        this.lints = true;
        forEachPage(page -> {});
    }

    public void forEachPage(Consumer<Page> action) {
        try (Reading open = this) {
            while (!open.isDone()) {
                action.accept(open.nextPage());
            }
        }
    }

    public boolean isDone() {
        return pass == null && inputsBegun == reader.inputs().size();
    }

    /** A file stays open until its last page: once it is closed a later file may get its inode, and look like a rewrite. */
    Page nextPage() {
        BlockingCall.stopIfCancelled();
        if (inputsBegun == 0) {
            reader.saves().admitKnownLists();
        }
        Pass current = pass != null ? pass : new Pass(reader.inputs().get(inputsBegun++));
        pass = current;
        Page page = current.nextPage();
        if (current.isDone()) {
            close();
        }
        return page;
    }

    /** Completes when {@link #nextPage} can go on. Only a reading through Vert.x ever has to wait for that. */
    CompletableFuture<?> ready() {
        Pass open = pass;
        return open == null ? CompletableFuture.completedFuture(true) : open.chunks.ready();
    }

    boolean isOpen() {
        return pass != null;
    }

    @Override
    public void close() {
        Pass open = pass;
        pass = null;
        if (open != null) {
            open.chunks.close();
        }
    }

    /** The bytes that count against the limit so far: each file that was begun, and each use of an include. */
    public long inputBytes() {
        return inputBytes;
    }

    /** A new reader of this version's includes, under the same policy. */
    public IncludedFiles newIncludes() {
        return new IncludedFiles(reader.includeRule(), versions);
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
        final Chunks chunks;
        private final long bytesBefore = inputBytes;
        private long bytesRead;
        private boolean ended;

        Pass(Input input) {
            this.input = input;
            this.size = input.size(versions);
            Path path = input.path();
            this.parser = new AliasParser(
                    path, reader.options(), includes, trees == null ? findings : new TreeBuilder(path, trees));
            this.chunks = input.chunks(size, files);
        }

        boolean isDone() {
            return ended && !parser.hasWork();
        }

        Page nextPage() {
            if (!parser.hasWork()) {
                feed(read());
            }
            PackedEntries entries = parser.nextBatch();
            includes.verify(isDone());
            if (isDone()) {
                finish();
            }
            inputBytes = bytesBefore + Math.max(bytesRead, size) + parser.includedBytes();
            return new Page(input.path(), entries);
        }

        private Chunk read() {
            try {
                return chunks.next();
            } catch (IOException failure) {
                RuntimeException unreadable = FileStamp.unreadable(input.path(), failure);
                // The stat found the file a moment ago, so if it is gone now, an editor is saving it.
                throw unreadable.getCause() instanceof NoSuchFileException
                        ? Versions.changed(input.path())
                        : unreadable;
            }
        }

        private void feed(Chunk chunk) {
            // A whole file of another size than its stamp's is a replacement, and may be half written.
            input.verify(versions, bytesRead == 0 && !(chunk.last() && chunk.length() == size));
            // Earlier files must be unchanged now that this one is open, or a moved alias could be lost.
            if (bytesRead == 0 && inputsBegun > 1) {
                versions.requireWhole();
            }
            if (bytesRead == 0 && input instanceof AliasFile) {
                includes.admitAliasesFile(input.path());
            }
            bytesRead += chunk.length();
            ended = chunk.last();
            parser.feed(chunk);
        }

        private void finish() {
            if (inputsBegun == reader.inputs().size()) {
                reader.saves().keepOnly(versions.files());
            }
            if (parser.hasTextButNoAlias() && !lints && options().dialect() == ParserDialect.STANDARD) {
                throw new AliasUnavailableException(
                        Excerpt.of(input.path())
                                + ": has text, but no line with a name and a colon; mend what a check shows",
                        input.path(),
                        null);
            }
        }
    }
}
