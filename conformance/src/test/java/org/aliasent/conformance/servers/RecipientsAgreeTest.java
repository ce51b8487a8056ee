package org.aliasent.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.Recipient;
import org.aliasent.conformance.Needs;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.MailServer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code resolve} against the reply of Postfix's smtpd. For a longer run: -Daliasent.recipientFiles=1000. */
class RecipientsAgreeTest {

    private static final int FILES = Integer.getInteger("aliasent.recipientFiles", Needs.share(3, 20));
    private static final int RECIPIENTS_PER_FILE = 60;
    private static final String DOMAINS = "mydestination = mta.test, localhost, xn--bcher-kva.example";

    @BeforeAll
    static void quiet() {
        Needs.quietLog();
    }

    private static Aliases.Builder builder(Path file, String delimiters) {
        return Aliases.builder()
                .file(file)
                .localDomains("mta.test", "localhost", "bücher.example")
                .recipientDelimiters(delimiters);
    }

    private static Aliases.Builder withAccounts(Path file, String delimiters) {
        return builder(file, delimiters).accounts(List.of("root", "mail", "smmsp", "postfix", "mary-jane", "nobody"));
    }

    /** The code of a server that relays for nobody. */
    private static String verdict(Recipient recipient) {
        if (recipient.match() == Recipient.Match.FOREIGN) {
            return "554";
        }
        return recipient.refusal() == null
                ? "250"
                : String.valueOf(recipient.refusal().code());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "+", "+-"})
    void smtpdGivesTheSameCodeForRandomRecipientsOfRandomCleanFiles(String delimiters) throws IOException {
        List<String> differences = new ArrayList<>();
        Map<String, Integer> codes = new TreeMap<>();
        try (ServerProcess postfix = new ServerProcess(MailServer.POSTFIX, delimiters, DOMAINS);
                ServerFolder folder = ServerFolder.create()) {
            SplittableRandom random = new SplittableRandom(delimiters.length());
            for (int compared = 0; compared < FILES; ) {
                Map<String, String> texts = new RandomAliases(random).files();
                Path file = folder.write(texts);
                if (isClean(file)) {
                    compared++;
                    postfix.load(file);
                    try (Aliases aliases = withAccounts(file, delimiters).build()) {
                        compare(aliases, postfix, random, codes)
                                .forEach(difference -> differences.add(difference + " in " + texts));
                    }
                }
            }
        }
        System.out.printf("smtpd's replies with the delimiters \"%s\": %s%n", delimiters, codes);
        assertThat(differences).as(String.join("\n", differences)).hasSize(0);
        assertThat(codes).containsKeys("250", "501", "550", "554");
    }

    /** With no delimiter, under which every name with a hyphen would get a note about Exim. */
    private static boolean isClean(Path file) {
        try (Aliases aliases = builder(file, "").build()) {
            return !aliases.diagnostics()
                    .hasElements()
                    .onErrorReturn(AliasException.class, true)
                    .block();
        }
    }

    private static List<String> compare(
            Aliases aliases, ServerProcess postfix, SplittableRandom random, Map<String, Integer> codes)
            throws IOException {
        List<String> names = aliases.entries().map(AliasEnt::name).collectList().block();
        List<String> recipients = Stream.generate(new RandomRecipients(random, names)::next)
                .limit(RECIPIENTS_PER_FILE)
                .toList();
        List<String> replies = postfix.rcpt(recipients);
        List<String> differences = new ArrayList<>();
        for (int at = 0; at < recipients.size(); at++) {
            Recipient ours = aliases.resolve(recipients.get(at)).block();
            codes.merge(replies.get(at).substring(0, 3), 1, Integer::sum);
            if (!replies.get(at).startsWith(verdict(ours))) {
                differences.add(recipients.get(at) + " is " + ours + ", but Postfix says " + replies.get(at));
            }
        }
        return differences;
    }

    /** The manual's table. */
    @Test
    void whereWeDifferFromPostfix() throws IOException {
        List<String> recipients =
                List.of("<empty>", "<gone>", "<MAILER-DAEMON>", "<double-bounce>", "<RENÉ>", "<postmaster>");
        try (ServerProcess postfix = new ServerProcess(MailServer.POSTFIX, "+-");
                ServerFolder folder = ServerFolder.create()) {
            Path file = folder.write("aliases", "empty: (nobody)\ngone: :fail: left\nrené: ann\n");
            postfix.load(file);
            try (Aliases aliases = withAccounts(file, "+-").build()) {
                assertThat(postfix.rcpt(recipients)).allMatch(reply -> reply.startsWith("250"));
                assertThat(recipients)
                        .map(recipient -> verdict(aliases.resolve(recipient).block()))
                        .containsExactly("550", "550", "550", "550", "550", "250");
            }
        }
    }

    @Test
    void anAccountComesBeforeTheCatchAllAndARequestNeverGoesToItsList() throws IOException {
        List<String> names =
                List.of("nobody", "nobody+x", "list-x", "list-request", "owner-list", "MAILER-DAEMON", "postmaster");
        try (ServerProcess postfix = new ServerProcess(MailServer.POSTFIX, "+-", "luser_relay = rest");
                ServerFolder folder = ServerFolder.create()) {
            Path file = folder.write(
                    "aliases", "list: all@x.example\nowner: o@x.example\nmailer: m@x.example\nrest: rest@x.example\n");
            postfix.load(file);
            Map<String, Set<String>> theirs = new PostfixProbes(postfix, file).ask(names);
            try (Aliases aliases = withAccounts(file, "+-").catchAll("rest").build()) {
                for (String name : names) {
                    // The log names a mailbox by the address that it was given, with its extension.
                    assertThat(aliases.resolve(name).block().destinations())
                            .as(name)
                            .map(to -> Delivery.of(to.kind(), to.value()))
                            .containsExactlyElementsOf(theirs.get(name).stream()
                                    .map(to -> to.replace("+x", ""))
                                    .toList());
                }
            }
        }
    }
}
