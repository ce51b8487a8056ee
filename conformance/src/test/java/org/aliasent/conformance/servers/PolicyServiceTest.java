package org.aliasent.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.aliasent.reactive.MailServer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The example's policy service, run from its source, behind a real smtpd that knows no recipient itself. */
@Tag("thorough")
class PolicyServiceTest {

    private static final String SOURCE = "../examples/src/main/java/org/aliasent/examples/service/PolicyService.java";

    private static final String SETTINGS = """
            local_recipient_maps =
            smtpd_recipient_restrictions = check_policy_service inet:127.0.0.1:10040
            """;

    @Test
    void postfixRefusesUnknownRecipientsAndDefersDuringAnOutage() throws Exception {
        String text = "list: ann, bob\n\"j o\": ann\ngone: :fail: 551 left in May\nmute: :fail:\naway: :defer: later\n";
        try (ServerProcess postfix = new ServerProcess(MailServer.POSTFIX, "+-", SETTINGS);
                ServerFolder folder = ServerFolder.create()) {
            postfix.load(folder.write("none", "none: root\n"));
            Path file = folder.write("aliases", text);
            Process service = start(postfix, file);
            try {
                assertThat(service.inputReader().readLine()).isEqualTo("listening on port 10040");

                assertThat(codes(
                                postfix,
                                "list@mta.test",
                                "ann+x@mta.test",
                                "Postmaster",
                                "\"j o\"@mta.test",
                                "\"ann+a b\"@mta.test",
                                "\"list+a b\""))
                        .containsOnly("250");
                assertThat(codes(
                                postfix,
                                "eve@mta.test",
                                "list-request@mta.test",
                                "mute@mta.test",
                                "away@mta.test",
                                "x@foreign.example"))
                        .containsExactly("550", "550", "550", "451", "554");
                assertThat(postfix.rcpt(List.of("<gone@mta.test>")))
                        .singleElement()
                        .asString()
                        .startsWith("551 ")
                        .endsWith("left in May");

                Files.delete(file);
                await().until(() ->
                        codes(postfix, "list@mta.test", "eve@mta.test").equals(List.of("451", "451")));
                folder.write("aliases", text);
                await().until(() ->
                        codes(postfix, "list@mta.test", "eve@mta.test").equals(List.of("250", "550")));
            } finally {
                service.destroyForcibly().waitFor();
            }
        }
    }

    private static Process start(ServerProcess postfix, Path file) throws IOException {
        List<String> command = new ArrayList<>(postfix.onItsNetwork());
        command.addAll(
                List.of(System.getProperty("java.home") + "/bin/java", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(SOURCE, "10040", file.toString(), "mta.test", "ann", "bob"));
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private static List<String> codes(ServerProcess postfix, String... addresses) throws IOException {
        return postfix
                .rcpt(Stream.of(addresses).map(address -> "<" + address + ">").toList())
                .stream()
                .map(reply -> reply.substring(0, 3))
                .toList();
    }
}
