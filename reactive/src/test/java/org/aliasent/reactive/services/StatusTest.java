package org.aliasent.reactive.services;

import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.aliasent.AliasException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class StatusTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void describesTheVersionThatLookupsSee() {
        Instant before = Instant.now();
        Aliases aliases = box.aliases("a: b\nb: a\nA: again\n" + lines(30, number -> "mistake" + number));

        Aliases.Status first = aliases.status().block();
        assertThat(first.aliases()).isEqualTo(2);
        assertThat(first.warnings()).isEqualTo(32);
        assertThat(first.loadedAt()).isBetween(before, Instant.now());

        box.replace("a: b\n");
        assertThat(aliases.status().block()).hasToString(first.toString());
        box.passStalenessDeadline();
        Aliases.Status second = aliases.status().block();
        assertThat(List.of(second.aliases(), second.warnings())).containsExactly(1, 0);
        assertThat(second.loadedAt()).isAfter(first.loadedAt());
    }

    @ParameterizedTest
    @CsvSource({
        "files up, true, 1",
        "files down, true, ",
        "down files, true, ",
        "down [UNAVAIL=continue] files, true, 1",
        "files up, false, ",
        "files [UNAVAIL=continue] up, false, 0",
        "up files, false, ",
        "up, true, 0",
        "nisplus, true, "
    })
    void underASwitchItFailsJustWhenALookupWould(String services, boolean fileExists, Integer count) {
        if (fileExists) {
            box.write("a: b\n");
        }
        Path conf = box.write("nsswitch.conf", "aliases: " + services + "\n");
        Aliases aliases = box.build(builder -> builder.nsswitchConf(conf)
                .service("up", new OwnDatabase(name -> Mono.empty(), Flux.empty()))
                .service("down", new OwnDatabase(name -> Mono.error(new IOException("down")), Flux.empty())));

        assertThat(aliases.status()
                        .map(Aliases.Status::aliases)
                        .onErrorComplete(AliasException.class)
                        .block())
                .isEqualTo(count);
        assertThat(aliases.byName("absent").hasElement().onErrorComplete().block())
                .isEqualTo(count == null ? null : false);
    }

    @Test
    void plainMappersOfJackson2And3WriteIt() throws Exception {
        Aliases.Status status = box.aliases("a: b\n").status().block();

        for (String json : List.of(
                new com.fasterxml.jackson.databind.ObjectMapper().writeValueAsString(status),
                new tools.jackson.databind.ObjectMapper().writeValueAsString(status))) {
            assertThat(new JsonObject(json).getMap())
                    .isEqualTo(Map.of(
                            "aliases",
                            1,
                            "loadedAt",
                            status.loadedAt().toString(),
                            "warnings",
                            0,
                            "notInstalled",
                            List.of(),
                            "unavailable",
                            List.of()));
        }
    }
}
