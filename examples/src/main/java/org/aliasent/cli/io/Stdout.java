package org.aliasent.cli.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.aliasent.AliasEnt;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/** Standard output that reports failed writes, which {@code System.out} does not. */
public final class Stdout implements AutoCloseable {

    private static final int NAME_COLUMN = 14;

    private final OutputStream out;
    private final Charset charset;

    Stdout(OutputStream target, Charset charset) {
        this.out = new BufferedOutputStream(target, 64 * 1024);
        this.charset = charset;
    }

    /** Prints each item at the pace of whoever reads the output. */
    public <T> void print(Flux<T> items, Function<T, String> format) {
        items.publishOn(Schedulers.boundedElastic())
                .doOnNext(item -> line(format.apply(item)))
                .blockLast();
    }

    /** getent's layout, which pads by bytes. */
    public String layout(AliasEnt entry) {
        int padding = Math.max(0, NAME_COLUMN - entry.name().getBytes(charset).length);
        return entry.name() + ": " + " ".repeat(padding) + String.join(", ", entry.members());
    }

    /** The same, with nothing that a terminal would obey. */
    public String visibleLayout(AliasEnt entry) {
        return Text.visible(layout(entry));
    }

    @SuppressWarnings("SystemConsoleNull") // Only where there is no /proc.
    public static boolean isTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString().matches("/dev/(pts/.*|tty.*|console)");
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }

    public void line(String text) {
        text(text);
        text("\n");
    }

    public void text(String text) {
        try {
            out.write(text.getBytes(charset));
        } catch (IOException failure) {
            throw explain(failure);
        }
    }

    public void flush() {
        try {
            out.flush();
        } catch (IOException failure) {
            throw explain(failure);
        }
    }

    @Override
    public void close() {
        flush();
    }

    private static RuntimeException explain(IOException failure) {
        // The exception's own text depends on the locale.
        return Pipes.isPipe(Path.of("/dev/stdout"))
                ? new ReaderGone()
                : new UncheckedIOException("cannot write the output: " + failure.getMessage(), failure);
    }

    /** The pipe was closed, as by {@code head}: no error. */
    public static final class ReaderGone extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
