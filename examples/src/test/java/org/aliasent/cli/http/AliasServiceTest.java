package org.aliasent.cli.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aliasent.reactive.Aliases;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AliasServiceTest {

    @TempDir
    Path folder;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Vertx vertx = Vertx.vertx();
    private Path file;
    private AliasService service;

    @BeforeEach
    void start() throws IOException {
        file = Files.writeString(folder.toRealPath().resolve("aliases"), "a: b, \"|x\"\n\"b/ \\\"\": c\n");
        service = new AliasService(
                Aliases.builder()
                        .vertx(vertx)
                        .file(file)
                        .maxStaleness(Duration.ZERO)
                        .maxEntryBytes(100)
                        .build(),
                "127.0.0.1",
                0);
        vertx.deployVerticle(service).await();
    }

    @AfterEach
    void stop() {
        vertx.close().await();
    }

    private <T> HttpResponse<T> get(String path, HttpResponse.BodyHandler<T> body) throws Exception {
        return client.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + service.port() + path))
                        .build(),
                body);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            /aliases/A           ; 200; {"name":"a","members":["b","\\"|x\\""],"local":true}
            /aliases/b%2F%20%22  ; 200; {"name":"b/ \\"","members":["c"],"local":true}
            /aliases/absent      ; 404; {"error":"no such alias"}
            /aliases/a/expansion ; 200; [{"kind":"user","value":"b"},{"kind":"command","value":"x"}]
            /health              ; 200; {"status":"up"}
            """)
    void answers(String path, int status, String body) throws Exception {
        assertThat(get(path, BodyHandlers.ofString()))
                .extracting(HttpResponse::statusCode, HttpResponse::body)
                .containsExactly(status, body);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/aliases/a", "/aliases/a/expansion", "/aliases", "/changes", "/status"})
    void anUnreadableDatabaseIs503WithThePathInTheLogAlone(String path) throws Exception {
        List<String> log = new CopyOnWriteArrayList<>();
        Logger logger = Logger.getLogger("org.aliasent.cli");
        logger.setFilter(logged -> !log.add(logged.getMessage()));
        Files.delete(file);

        HttpResponse<String> response = get(path, BodyHandlers.ofString());

        assertThat(response.statusCode()).isEqualTo(503);
        assertThat(response.body())
                .contains("error")
                .doesNotContain(folder.getFileName().toString());
        await().untilAsserted(() -> assertThat(log).contains(file + ": no such file"));
        assertThat(get("/health", BodyHandlers.ofString()).statusCode()).isEqualTo(200);
        logger.setFilter(null);
    }

    @Test
    void theStatusCountsAliasesAndWarnings() throws Exception {
        Files.writeString(file, "mistake\n", StandardOpenOption.APPEND);

        JsonObject status =
                new JsonObject(get("/status", BodyHandlers.ofString()).body());

        assertThat(status.getMap())
                .containsEntry("aliases", 2)
                .containsEntry("warnings", 1)
                .containsEntry("unavailable", List.of());
        assertThat(Instant.parse(status.getString("loadedAt"))).isBeforeOrEqualTo(Instant.now());
    }

    @Test
    void changesFromTheStartBeginWithEveryAlias() throws Exception {
        try (Stream<String> events =
                get("/changes?from=start", BodyHandlers.ofLines()).body()) {
            assertThat(events.filter(line -> line.startsWith("data:")).findFirst())
                    .get()
                    .asString()
                    .contains("\"change\":\"added\",\"name\":\"a\"");
        }
    }

    @Test
    @Tag("thorough")
    void listsEveryEntryAsALineOfJson() throws Exception {
        Files.write(
                file,
                IntStream.range(0, 100_000)
                        .mapToObj(number -> "a" + number + ": b")
                        .toList());

        assertThat(get("/aliases", BodyHandlers.ofLines()).body().map(line -> new JsonObject(line).getString("name")))
                .hasSize(100_000)
                .endsWith("a99999");
    }

    @Test
    void aListingThatFailsMidwayIsABrokenResponse() throws Exception {
        Files.writeString(file, "a: b\nlong: " + "x".repeat(200));

        assertThatThrownBy(() -> get("/aliases", BodyHandlers.ofString())).isInstanceOf(IOException.class);
    }

    @Test
    @Tag("thorough")
    void aSlowClientHoldsBackTheFileAndALeavingOneFreesIt() throws Exception {
        Files.writeString(file, "alias: somebody@example.org\n".repeat(1_000_000));

        try (InputStream body = get("/aliases", BodyHandlers.ofInputStream()).body()) {
            assertThat(body.read()).isEqualTo('{');
            long before = bytesRead();
            await().during(Duration.ofSeconds(2)).until(this::isFileOpen);
            assertThat(bytesRead() - before).isLessThan(Files.size(file) / 2);
        }

        await().until(() -> !isFileOpen());
    }

    @Test
    void changesAreServerSentEventsUntilTheClientLeaves() throws Exception {
        HttpResponse<InputStream> response = get("/changes", BodyHandlers.ofInputStream());
        try (BufferedReader events = new BufferedReader(new InputStreamReader(response.body(), UTF_8))) {
            assertThat(response.headers().firstValue("content-type")).hasValue("text/event-stream");
            await().until(this::isWatched);
            Files.writeString(file, "new: d\n", StandardOpenOption.APPEND);

            assertThat(events.lines().limit(4))
                    .containsExactly(
                            ": watching",
                            "",
                            "event: added",
                            "data: {\"change\":\"added\",\"name\":\"new\",\"members\":[\"d\"],\"local\":true}");
        }

        await().until(() -> !isWatched());
    }

    /** Whether a mistake that is saved now draws a warning, with no lookup to read the file. */
    private boolean isWatched() throws Exception {
        CountDownLatch warned = new CountDownLatch(1);
        Logger logger = Logger.getLogger("org.aliasent");
        logger.setFilter(logged -> {
            warned.countDown();
            return false;
        });
        try {
            Files.writeString(file, "mistake\n", StandardOpenOption.APPEND);
            return warned.await(500, TimeUnit.MILLISECONDS);
        } finally {
            logger.setFilter(null);
        }
    }

    private static long bytesRead() throws IOException {
        return Long.parseLong(
                Files.readAllLines(Path.of("/proc/self/io")).get(0).replace("rchar: ", ""));
    }

    private boolean isFileOpen() throws IOException {
        for (java.io.File descriptor : new java.io.File("/proc/self/fd").listFiles()) {
            if (descriptor.getCanonicalFile().equals(file.toFile())) {
                return true;
            }
        }
        return false;
    }
}
