package org.aliasent.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.conformance.Needs;
import org.aliasent.reactive.MailServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The table in server-cases.json: small inputs, a name, where each real server sent it, and our warnings for each. */
@Execution(ExecutionMode.CONCURRENT)
class ServerCasesTest {

    record Case(JsonObject json) {
        Path saveIn(ServerFolder folder) throws IOException {
            for (Map.Entry<String, Object> file : json.getJsonObject("files", new JsonObject())) {
                folder.write(file.getKey(), (String) file.getValue());
            }
            return folder.write("aliases", json.getString("input"));
        }

        String name() {
            return json.getString("name");
        }

        Set<String> recorded(MailServer server) {
            return json.getJsonArray(server.name().toLowerCase(Locale.ROOT)).stream()
                    .map(String.class::cast)
                    .collect(Collectors.toSet());
        }

        /** Each as {@code FILE:LINE KIND}. */
        List<String> warnings(MailServer server) {
            return json
                    .getJsonObject("warnings", new JsonObject())
                    .getJsonArray(server.name().toLowerCase(Locale.ROOT), new JsonArray())
                    .stream()
                    .map(String.class::cast)
                    .toList();
        }

        @Override
        public String toString() {
            return json.getString("id");
        }
    }

    private static LibraryAnswers library;
    private static ServerFolder sharedFolder;

    @BeforeAll
    static void open() throws IOException {
        sharedFolder = ServerFolder.create();
        Needs.quietLog();
        library = new LibraryAnswers("");
    }

    @AfterAll
    static void close() throws IOException {
        sharedFolder.close();
        library.close();
    }

    static List<Case> cases() throws IOException {
        return new JsonArray(Files.readString(Path.of("src/test/resources/server-cases.json")))
                .stream().map(JsonObject.class::cast).map(Case::new).toList();
    }

    @ParameterizedTest
    @EnumSource(MailServer.class)
    void theRealServerGivesTheRecordedAnswers(MailServer server) throws IOException {
        Map<String, Set<String>> recorded = new LinkedHashMap<>();
        Map<String, Set<String>> given = new LinkedHashMap<>();
        try (RealServer real = new RealServer(server, "");
                ServerFolder folder = ServerFolder.create()) {
            List<Case> cases = cases();
            // In a quick run, each server gets other cases.
            int step = Needs.share(20, 1);
            for (int at = List.of(MailServer.values()).indexOf(server) % step; at < cases.size(); at += step) {
                Case each = cases.get(at);
                recorded.put(each.toString(), each.recorded(server));
                given.put(
                        each.toString(),
                        real.ask(each.saveIn(folder), List.of(each.name())).get(each.name()));
            }
        }
        assertThat(given).containsExactlyEntriesOf(recorded);
    }

    @ParameterizedTest(name = "{0}")
    @ResourceLock("sharedFolder")
    @MethodSource("cases")
    void expandAgreesWithEachServerOrADiagnosticSaysThatItDoesNot(Case each) throws IOException {
        Path file = each.saveIn(sharedFolder);
        Set<String> ours = library.expand(file, each.name()).get(each.name());
        List<MailServer> differing = Stream.of(MailServer.values())
                .filter(server -> !each.recorded(server).equals(ours))
                .toList();

        for (MailServer server : MailServer.values()) {
            assertThat(library.warnings(file, server))
                    .as("the warnings for %s", server)
                    .map(found -> found.file().getFileName() + ":" + found.line() + " " + found.kind())
                    .isEqualTo(each.warnings(server));
        }
        assertThat(differing)
                .as("servers that differ from %s", ours)
                .noneMatch(server -> each.warnings(server).isEmpty());
        assertThat(differing.isEmpty() || !library.diagnostics(file).isEmpty()).isTrue();
        Set<Set<String>> answers =
                Stream.of(MailServer.values()).map(each::recorded).collect(Collectors.toSet());
        if (answers.size() == 1 && !answers.contains(Set.of(Delivery.REFUSED))) {
            assertThat(answers).as("what all three servers agree on").containsExactly(ours);
        }
    }
}
