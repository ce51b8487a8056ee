package org.aliasent.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.conformance.isolation.Host;

/** The example service under wrk on loopback: its lookup route against its constant one, in alternating rounds. */
record HttpLoad(Path work) {

    private static final int ROUNDS = 5;
    private static final Pattern RATE = Pattern.compile("Requests/sec:\\s*([\\d.]+)");

    /** The median requests per second: lookups first, then the constant reply. */
    double[] measure(Path file, int entries) throws Exception {
        Process server = new ProcessBuilder("examples/run", "serve", "--port", "0", "--file", file.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader out = server.inputReader(UTF_8)) {
            String url = out.readLine().replace("listening on ", "");
            List<Path> scripts = List.of(
                    script("lookup", "\"/aliases/alias-\" .. math.random(0, " + (entries - 1) + ")"),
                    script("constant", "\"/health\""));
            double[][] rates = new double[2][ROUNDS];
            for (int round = -2; round < ROUNDS; round++) {
                for (int route = 0; route < 2; route++) {
                    rates[route][Math.max(0, round)] = wrk(scripts.get(route), url);
                }
            }
            return Arrays.stream(rates)
                    .mapToDouble(each -> Arrays.stream(each).sorted().toArray()[ROUNDS / 2])
                    .toArray();
        } finally {
            server.destroy();
        }
    }

    /** Requests are made in advance, so that wrk does the same work for both routes. */
    private Path script(String name, String path) throws IOException {
        return Files.writeString(work.resolve(name + ".lua"), """
                local requests, at = {}, 0
                function init() for i = 1, 200000 do requests[i] = wrk.format("GET", %s) end end
                function request() at = at %% #requests + 1; return requests[at] end
                """.formatted(path));
    }

    private static double wrk(Path script, String url) throws IOException {
        String report = Host.ask("wrk", "-t1", "-c32", "-d4s", "-s", script.toString(), url);
        Matcher rate = RATE.matcher(report);
        if (!rate.find() || report.contains("Non-2xx")) {
            throw new IOException("wrk is missing, or saw errors: " + report);
        }
        return Double.parseDouble(rate.group(1));
    }
}
