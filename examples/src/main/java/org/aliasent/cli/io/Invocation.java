package org.aliasent.cli.io;

import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.function.Consumer;

/** What one run of a command reads and writes: its pipes, its two outputs, and its temporary copies. */
public final class Invocation {

    public final Copies copies = new Copies();
    public final Pipes pipes = new Pipes(copies);
    public final Stderr err = new Stderr(copies);
    private final OutputStream stdout;

    public Invocation(OutputStream stdout) {
        this.stdout = stdout;
    }

    /** Standard output in this charset. Close it to flush it. */
    public Stdout out(Charset charset) {
        return new Stdout(stdout, charset);
    }

    /** Prints a report whose exit code stands, however much of it was read. */
    public void report(Charset charset, Consumer<Stdout> printing) {
        try (Stdout out = out(charset)) {
            printing.accept(out);
        } catch (Stdout.ReaderGone gone) {
            // The command goes on to its verdict.
        }
    }
}
