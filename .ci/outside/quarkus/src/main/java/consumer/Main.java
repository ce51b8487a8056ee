package consumer;

import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.eclipse.microprofile.config.ConfigProvider;

/** Asks the application over HTTP, and then lets it stop. Its services are "files" and the native module "good". */
@QuarkusMain
public final class Main implements QuarkusApplication {

    @Override
    public int run(String... args) throws Exception {
        Path file = Files.write(
                Path.of("target/aliases"),
                IntStream.range(0, 30_000)
                        .mapToObj(number -> "n" + number + ": ann")
                        .toList());
        expect("200 {\"name\":\"n7\",\"members\":[\"ann\"],\"local\":true}", get("/aliases/N7"));
        expect("200 {\"name\":\"remote\"", get("/aliases/remote"));
        expect("404 ", get("/aliases/ann"));
        expect("30003 lines", get("/aliases").lines().count() + " lines");
        expect("200 {\"aliases\":30000,", get("/status"));
        expect("200 ", get("/q/health/ready"));
        Files.delete(file);
        Thread.sleep(1100);
        expect("503 ", get("/aliases/remote"));
        expect("503 ", get("/q/health/ready"));
        System.out.println("ok");
        return 0;
    }

    private static String get(String path) throws Exception {
        URI url = URI.create(
                "http://127.0.0.1:" + ConfigProvider.getConfig().getValue("quarkus.http.port", Integer.class) + path);
        HttpResponse<String> response = HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(url).build(), HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }

    private static void expect(String start, String actual) {
        if (!actual.startsWith(start)) {
            throw new AssertionError("expected " + start + " but got " + actual);
        }
    }
}
