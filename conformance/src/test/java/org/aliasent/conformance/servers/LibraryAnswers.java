package org.aliasent.conformance.servers;

import io.vertx.core.Vertx;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.Diagnostic;
import org.aliasent.Repair;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.MailServer;

/** What the library says about files, with the local domains that the real servers are given. */
final class LibraryAnswers implements AutoCloseable {

    private final Vertx vertx = Vertx.vertx();
    private final String delimiter;

    LibraryAnswers(String delimiter) {
        this.delimiter = delimiter;
    }

    private Aliases.Builder builder(Path file) {
        return Aliases.builder()
                .vertx(vertx)
                .file(file)
                .localDomains("mta.test", "localhost")
                .recipientDelimiters(delimiter);
    }

    List<Diagnostic> diagnostics(Path file) {
        return check(builder(file));
    }

    List<Diagnostic> warnings(Path file, MailServer server) {
        return check(builder(file).mailServer(server)).stream()
                .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                .toList();
    }

    /** With a new Aliases each time, since one that is kept would wait for a file that it sees cut short. */
    private static List<Diagnostic> check(Aliases.Builder builder) {
        try (Aliases aliases = builder.build()) {
            return aliases.diagnostics().collectList().block();
        }
    }

    List<Repair> repairs(Path file) {
        try (Aliases aliases = builder(file).build()) {
            return aliases.repairs().collectList().block();
        }
    }

    /** The files must be UTF-8. */
    static void apply(List<Repair> repairs) throws IOException {
        for (int at = repairs.size() - 1; at >= 0; at--) {
            Repair repair = repairs.get(at);
            String[] lines = Files.readString(repair.file()).split("(?<=\n)|(?<=\r)(?!\n)", repair.line());
            lines[lines.length - 1] = repair.after()
                    + lines[lines.length - 1].substring(repair.before().length());
            Files.writeString(repair.file(), String.join("", lines));
        }
    }

    /** The {@linkplain Delivery deliveries} for the name of each alias, and for {@code moreNames}. */
    Map<String, Set<String>> expand(Path file, String... moreNames) {
        try (Aliases aliases = builder(file).build()) {
            Map<String, Set<String>> answers = new LinkedHashMap<>();
            aliases.entries()
                    .map(AliasEnt::name)
                    .onErrorComplete(failure -> failure.getMessage().contains("no line with a name and a colon"))
                    .concatWithValues(moreNames)
                    .collectList()
                    .block()
                    .forEach(name -> answers.put(
                            name,
                            aliases.expand(name)
                                    .map(destination -> Delivery.of(destination.kind(), destination.value()))
                                    .onErrorReturn(AliasException.class, Delivery.REFUSED)
                                    .collect(Collectors.toCollection(TreeSet::new))
                                    .block()));
            return answers;
        }
    }

    @Override
    public void close() {
        vertx.close().await();
    }
}
