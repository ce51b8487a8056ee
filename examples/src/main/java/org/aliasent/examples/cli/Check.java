package org.aliasent.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.concurrent.Callable;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description =
                "Print what is probably wrong (warnings) and what glibc reads differently (notes). Exit 2 on a warning.")
final class Check implements Callable<Integer> {

    @Mixin
    Source source = new Source();

    @Option(names = "--strict", description = "Exit 2 on a note too.")
    boolean strict;

    @Override
    public Integer call() {
        List<Diagnostic> all;
        try (Aliases aliases = source.builder().build()) {
            all = aliases.diagnostics().toStream().toList();
        }
        try (Stdout out = new Stdout(UTF_8)) {
            all.forEach(found -> out.line(format(found)));
        } catch (Stdout.ReaderGone gone) {
            // The verdict stands, however much of it was read.
        }
        return all.stream().anyMatch(this::fails) ? Main.NO : Main.OK;
    }

    private boolean fails(Diagnostic found) {
        return strict || found.severity() == Diagnostic.Severity.WARNING;
    }

    private String format(Diagnostic found) {
        return new Diagnostic(found.file(), found.line(), found.severity(), found.kind(), found.message()).toString();
    }
}
