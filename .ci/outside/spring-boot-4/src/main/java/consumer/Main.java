package consumer;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aliasent.AliasException;
import org.aliasent.reactive.Aliases;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import reactor.core.publisher.Mono;

/** Starts the application, asks it over HTTP, stops it, and then lets its JVM end by itself. */
public final class Main {

    private static final String ROOT = "{\"name\":\"root\",\"members\":[\"ops\"],\"local\":true}";
    private static final String OPS = "{\"name\":\"ops\",\"members\":[\"ann\",\"|log\"],\"local\":true}";
    private static final String TARGETS =
            "[{\"name\":\"ann\",\"escaped\":false,\"kind\":\"user\"},{\"command\":\"log\",\"kind\":\"command\"}]";

    private Main() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path file = Files.writeString(Path.of("target/aliases"), "root: ops\nops: ann, |log\n");
        Aliases aliases;
        try (ConfigurableApplicationContext spring = SpringApplication.run(
                Application.class,
                "--aliases.file=" + file,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.main.banner-mode=off",
                "--logging.level.root=warn")) {
            aliases = spring.getBean(Aliases.class);
            String base = "http://127.0.0.1:" + spring.getEnvironment().getProperty("local.server.port") + "/aliases";

            expect("200 " + ROOT, get(base + "/ROOT"));
            expect("404 ", get(base + "/ann"));
            expect("200 " + ROOT + "\n" + OPS + "\n", get(base));
            expect("200 " + TARGETS, get(base + "/root/expansion"));
            String status = get(base.replace("/aliases", "/status"));
            for (String field :
                    new String[] {"\"aliases\":2", "\"loadedAt\":\"2", "\"warnings\":0", "\"unavailable\":[]"}) {
                expect(field, status.contains(field) ? field : status);
            }
            Files.delete(file);
            expect("503 ", get(base));
        }
        expect(
                "this Aliases is closed",
                aliases.byName("root")
                        .map(Object::toString)
                        .onErrorResume(AliasException.class, failure -> Mono.just(failure.getMessage()))
                        .block());
        System.out.println("ok");
    }

    private static String get(String url) throws IOException, InterruptedException {
        HttpResponse<String> response = HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }

    private static void expect(String expected, String actual) {
        if (!expected.equals(actual)) {
            throw new AssertionError("expected " + expected + " but got " + actual);
        }
    }
}
