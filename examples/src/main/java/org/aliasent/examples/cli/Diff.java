package org.aliasent.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.concurrent.Callable;
import org.aliasent.DeliveryChange;
import org.aliasent.examples.cli.io.Stdout;
import org.aliasent.examples.cli.io.TypedPaths;
import org.aliasent.examples.cli.report.ChangeFormat;
import org.aliasent.reactive.Aliases;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "diff", description = "Print the destinations that each alias gains and loses. Exit 2 if mail moves.")
final class Diff implements Callable<Integer> {

    @Mixin
    Root root = new Root();

    @Option(
            names = "--old-root",
            paramLabel = "DIR",
            description = "The same for OLD alone, so that changes in includes show.")
    @Nullable
    String oldRoot;

    @Mixin
    Recipients recipients = new Recipients();

    @Option(
            names = "--format",
            paramLabel = "text|json|markdown",
            description = "Print a line for each move, a line of JSON for each alias, or a list by person.")
    ChangeFormat format = ChangeFormat.TEXT;

    @Parameters(index = "0", paramLabel = "OLD", description = "The file as it was, such as <(git show main:aliases).")
    String before = "";

    @Parameters(index = "1", paramLabel = "NEW", description = "The file as it is.")
    String after = "";

    @Override
    public Integer call() {
        List<DeliveryChange> changes;
        try (Aliases old = open(before, oldRoot != null ? oldRoot : root.folder);
                Aliases present = open(after, root.folder)) {
            changes = old.deliveryChangesTo(present).toStream().toList();
        }
        try (Stdout out = new Stdout(UTF_8)) {
            format.print(changes, out::line);
        } catch (Stdout.ReaderGone gone) {
            // The verdict stands, however much of it was read.
        }
        return changes.isEmpty() ? Main.OK : Main.NO;
    }

    private Aliases open(String file, @Nullable String folder) {
        TypedPaths.noteFile(file);
        return recipients
                .applyTo(Root.apply(folder, Source.reading(List.of(file))))
                .build();
    }
}
