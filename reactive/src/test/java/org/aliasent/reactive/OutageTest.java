package org.aliasent.reactive;

import static org.aliasent.reactive.Sandbox.all;
import static org.aliasent.reactive.Sandbox.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.aliasent.AliasException;
import org.aliasent.AliasTryAgainException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** What the switch does about a service that is down. */
class OutageTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases aliases(String services, boolean failOnOutage) {
        return box.build(builder -> (failOnOutage ? builder.failOnOutage() : builder)
                .services(services)
                .service(
                        "crm",
                        new OwnDatabase(
                                name -> Mono.just(entry("sales", "eve")).filter(sales -> name.equals("sales")),
                                Flux.just(entry("sales", "eve"))))
                .service("down", failing(new IOException("down")))
                .service("busy", failing(new AliasTryAgainException("busy"))));
    }

    private static OwnDatabase failing(Exception failure) {
        return new OwnDatabase(name -> Mono.error(failure), Flux.error(failure));
    }

    @ParameterizedTest
    @CsvSource({
        "files crm, false, files",
        "down busy files down crm, false, down busy files",
        "absent crm, false, ''",
        "down [UNAVAIL=continue] crm, true, down",
        "busy [!SUCCESS=continue] crm, true, busy",
        "absent crm, true, ''"
    })
    void theStatusNamesTheInstalledServicesThatWerePassedBy(String services, boolean failOnOutage, String passedBy) {
        Aliases aliases = aliases(services, failOnOutage);

        assertThat(String.join(" ", aliases.status().block().unavailable())).isEqualTo(passedBy);
        assertThat(aliases.byName("sales").block()).isEqualTo(entry("sales", "eve"));
    }

    @ParameterizedTest
    @CsvSource({
        "files crm, no such file",
        "down crm, down",
        "busy crm, busy",
        "busy [UNAVAIL=continue] crm, busy",
        "absent down crm, down"
    })
    void withFailOnOutageEveryQuestionFails(String services, String cause) {
        Aliases aliases = aliases(services, true);

        for (Publisher<?> question : List.of(
                aliases.byName("sales"),
                aliases.expand("postmaster"),
                aliases.reaching("eve"),
                aliases.entries(),
                aliases.cursor().next(),
                aliases.status())) {
            StepVerifier.create(question)
                    .verifyErrorMatches(error -> error instanceof AliasException
                            && error.getMessage().contains(cause));
        }
    }

    @Test
    void aDeletedFileNoLongerTurnsAnAliasIntoAUser() throws IOException {
        box.write("postmaster: bob\n");
        Aliases aliases = aliases("files absent crm", true);
        assertThat(all(aliases.expandAll(List.of("postmaster", "sales"))))
                .map(Destination::value)
                .containsExactly("bob", "eve");

        Files.delete(box.file);
        box.passStalenessDeadline();
        StepVerifier.create(aliases.expand("postmaster")).verifyError(AliasUnavailableException.class);

        box.write("postmaster: ann\n");
        assertThat(aliases.status().block().unavailable()).isEmpty();
    }
}
