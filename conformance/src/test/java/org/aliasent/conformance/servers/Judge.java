package org.aliasent.conformance.servers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.MailServer;

/** Holds {@code expand}, and the warnings for one server, against that server. */
final class Judge implements AutoCloseable {

    private final MailServer server;
    private final RealServer real;
    private final LibraryAnswers library;

    int warnings;
    /** The server reads the whole file as {@code expand} does. */
    final List<Diagnostic> falseInARightFile = new ArrayList<>();
    /** It does so once the file's other warnings are edited away. */
    final List<Diagnostic> falseBesideATrueOne = new ArrayList<>();
    /** These could not be parted from another, and the server misreads what was left. */
    int notParted;

    Judge(MailServer server, String delimiter, LibraryAnswers library) throws IOException {
        this.server = server;
        this.real = new RealServer(server, delimiter);
        this.library = library;
    }

    MailServer server() {
        return server;
    }

    int falseWarnings() {
        return falseInARightFile.size() + falseBesideATrueOne.size();
    }

    /** Empty if the server cannot be asked for these aliases. */
    Map<String, Set<String>> answers(Path file, Map<String, Set<String>> ours) throws IOException {
        return canBeProbed(ours)
                ? real.ask(file, ours.keySet().stream().map(Judge::asAddress).toList())
                : Map.of();
    }

    /** The first alias for which the server's answer is not ours. */
    Optional<String> difference(Path file, Map<String, Set<String>> ours) throws IOException {
        Map<String, Set<String>> theirs =
                real.ask(file, ours.keySet().stream().map(Judge::asAddress).toList());
        return ours.entrySet().stream()
                .filter(answer -> !answer.getValue().equals(theirs.get(asAddress(answer.getKey()))))
                .map(answer -> "%s gives %s, not %s, for %s"
                        .formatted(server, theirs.get(asAddress(answer.getKey())), answer.getValue(), answer.getKey()))
                .findFirst();
    }

    /** Counts each warning for these texts as true or false. They are in the folder before, and afterwards. */
    void countWarnings(ServerFolder folder, Map<String, String> texts) throws IOException {
        Path file = folder.scratch().resolve("aliases");
        List<Diagnostic> all = library.warnings(file, server);
        List<Diagnostic> claims = all.stream().filter(this::canBeJudged).toList();
        Map<String, Set<String>> ours = claims.isEmpty() ? Map.of() : library.expand(file);
        if (!canBeProbed(ours)) {
            return;
        }
        warnings += claims.size();
        if (difference(file, ours).isEmpty()) {
            falseInARightFile.addAll(claims);
        } else if (all.size() > 1) {
            for (Diagnostic claim : claims) {
                judgeAlone(claim, file);
                folder.write(texts);
            }
        }
    }

    private void judgeAlone(Diagnostic claim, Path file) throws IOException {
        boolean alone = LoneWarning.isolate(claim, () -> library.warnings(file, server));
        Map<String, Set<String>> ours = library.expand(file);
        if (canBeProbed(ours) && difference(file, ours).isEmpty()) {
            falseBesideATrueOne.add(claim);
        } else if (!alone) {
            notParted++;
        }
    }

    /**
     * An answer does not show what a forwarded message meets later, whether Exim bounces or defers, or what a host with
     * another IP address would do.
     */
    private boolean canBeJudged(Diagnostic found) {
        return !found.kind().equals("forwarded-self")
                && !(server == MailServer.EXIM && found.kind().equals("special-item"))
                && !found.message().contains("@[");
    }

    /** Postfix logs other names in a form that cannot be told back. */
    private static boolean canBeProbed(Map<String, Set<String>> ours) {
        return !ours.isEmpty() && ours.keySet().stream().allMatch(name -> name.matches("[^\\p{Cc}\\\\\"(<>\\[;:,!%]+"));
    }

    private static String asAddress(String name) {
        return name.contains(" ") ? '"' + name + '"' : name;
    }

    @Override
    public String toString() {
        return "%s: %d of %d warnings are false, %d of them beside a true one; %d could not be parted from another"
                .formatted(server, falseWarnings(), warnings, falseBesideATrueOne.size(), notParted);
    }

    @Override
    public void close() throws IOException {
        real.close();
    }
}
