package consumer;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.aliasent.Destination;
import org.aliasent.Recipient;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The manual's recipe for a mail service. */
record MailRecipes(Aliases aliases) {

    Mono<String> rcptTo(String argument) {
        return aliases.resolve(argument).map(this::reply).onErrorReturn("451 Try again later");
    }

    String reply(Recipient recipient) {
        if (recipient.match() == Recipient.Match.FOREIGN) {
            return "554 Relay access denied";
        }
        Destination.Reject refusal = recipient.refusal();
        return refusal == null ? "250 OK" : refusal.code() + " " + refusal.text();
    }

    static void check() {
        try (Aliases aliases = Aliases.builder()
                        .content("aliases", "list: ann".getBytes(StandardCharsets.UTF_8))
                        .localDomains("example.org")
                        .accounts(List.of("ann"))
                        .build();
                Aliases missing = Aliases.file(Path.of("target/missing"))) {
            Main.expect(
                    List.of("250 OK", "550 User unknown", "554 Relay access denied", "451 Try again later"),
                    Flux.just("<list@example.org>", "<eve@example.org>", "<eve@foreign.example>")
                            .concatMap(new MailRecipes(aliases)::rcptTo)
                            .concatWith(new MailRecipes(missing).rcptTo("<list>"))
                            .collectList()
                            .block());
        }
    }
}
