package org.aliasent.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs each measurement and its peer on the same input, one after the other, and prints the rows of a table. */
public final class Benchmarks {

    private static final int MILLION = 1_000_000;
    private static final int[] SIZES = {100, 100_000, MILLION};

    private final Path work;
    private final Inputs inputs;
    private final Peers peers;

    private Benchmarks(Path work) {
        this.work = work;
        this.inputs = new Inputs(work);
        this.peers = new Peers(work);
    }

    public static void main(String[] args) throws Exception {
        Benchmarks benchmarks = new Benchmarks(Path.of(args[0]));
        List<String> chosen = List.of(args).subList(1, args.length);
        System.out.println("| Work | aliasent | Peer | Ratio |\n|---|---|---|---|");
        for (String part : chosen.isEmpty()
                ? List.of(
                        "list",
                        "shapes",
                        "one-core",
                        "lookup",
                        "calls",
                        "index",
                        "includes",
                        "wide",
                        "heap",
                        "stream",
                        "delay",
                        "http",
                        "cold",
                        "command")
                : chosen) {
            benchmarks.run(part);
        }
    }

    private void run(String part) throws Exception {
        switch (part) {
            case "list" -> list(SIZES);
            case "million" -> list(MILLION);
            case "shapes" -> shapes();
            case "one-core" -> oneCore();
            case "calls" -> calls();
            case "includes" -> includes();
            case "command" -> command();
            case "lookup" -> lookup();
            case "index" -> index();
            case "wide" -> wide();
            case "heap" -> heap();
            case "stream" -> stream();
            case "delay" -> delay();
            case "http" -> http();
            case "cold" -> cold();
            default -> throw new IllegalArgumentException("no such benchmark: " + part);
        }
    }

    private void list(int... sizes) throws Exception {
        for (int size : sizes) {
            versus("List %,d", size, jmh("list", size, 1), "glibc", peers.glibc("list", inputs.file(size), size));
        }
    }

    private void shapes() throws Exception {
        Path commands = inputs.shapedFile("commands", "list-%1$d: \"|/usr/lib/mailman/mail/mailman post list%1$d\"\n");
        listMillion("quoted commands", commands);
        listMillion("quoted commands with CRLF", inputs.withCrLf(commands));
        listMillion("with CRLF", inputs.withCrLf(inputs.file(MILLION)));
        listMillion("display names", inputs.shapedFile("names", "alias-%1$d: Zoë N%1$d <n%1$d@example.org>\n"));
    }

    private void listMillion(String shape, Path file) throws Exception {
        versus(
                "List %,d " + shape,
                MILLION,
                jmh("list", file, MILLION, 1),
                "glibc",
                peers.glibc("list", file, MILLION));
    }

    private void oneCore() throws Exception {
        Process pinned = new ProcessBuilder(
                        "taskset",
                        "-c",
                        "0",
                        "java",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Benchmarks.class.getName(),
                        work.toString(),
                        "million")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        pinned.inputReader(UTF_8)
                .lines()
                .skip(2)
                .forEach(row -> System.out.println(row.replace("1,000,000", "1,000,000 on one core")));
    }

    private void calls() throws Exception {
        Result<?> lookup = jmh("lookup", 100_000, 1);
        cost("Expand in 100,000", jmh("expand", 100_000, 1), "a lookup", lookup);
        cost("A hit under `files nis`", jmh("lookupUnderSwitch", 100_000, 1), "the file alone", lookup);
    }

    private void includes() throws Exception {
        Result<?> few = jmh("index", inputs.fileOfIncludes(2000), 1, 1);
        cost("Index 20,000 includes of 100 members", jmh("index", inputs.fileOfIncludes(20_000), 1, 1), "2,000", few);
    }

    private void command() throws Exception {
        double ours = Peers.median(
                new ProcessBuilder(
                                "examples/run",
                                "get",
                                "--file",
                                inputs.file(100).toString())
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD),
                11);
        double java =
                Peers.median(new ProcessBuilder("java", "-version").redirectError(ProcessBuilder.Redirect.DISCARD), 11);
        row(
                "`examples/run get` on 100",
                time(ours),
                "`java -version`: " + time(java),
                ratio(ours / java) + " times as long");
    }

    private static void cost(String work, Result<?> ours, String yardstick, Result<?> theirs) {
        row(
                work,
                time(ours),
                yardstick + ": " + time(theirs),
                ratio(ours.getScore() / theirs.getScore()) + " times as long");
    }

    private void lookup() throws Exception {
        for (int size : SIZES) {
            Result<?> ours = jmh("lookup", size, 1);
            versus("Look up in %,d", size, ours, "glibc", peers.glibc("lookup", inputs.file(size), size));
            versus("Look up in %,d", size, ours, "cdb", peers.cdbLookup(inputs.file(size), size));
            if (size == 100_000) {
                Result<?> two = jmh("lookup", size, 2);
                row(
                        "The same on two threads",
                        time(two) + " on each",
                        "one thread",
                        ratio(2 * ours.getScore() / two.getScore()));
            }
        }
    }

    private void index() throws Exception {
        for (int size : SIZES) {
            versus("Index %,d", size, jmh("index", size, 1), "postalias", peers.cdbIndex(inputs.file(size)));
        }
    }

    private void wide() throws Exception {
        for (int members : new int[] {100_000, MILLION}) {
            Path file = inputs.wideFile(members);
            String cost = time(jmh("index", file, 1, 1)) + format("; %.1f MB kept", probe("heap", file)[0] / 1e6);
            row(format("Index and read one alias of %,d members", members), cost, "", "");
        }
    }

    private void heap() throws Exception {
        double heap = probe("heap", MILLION)[0];
        long file = Files.size(inputs.file(MILLION));
        row(
                "Heap of an index of 1,000,000",
                format("%.1f MB", heap / 1e6),
                format("the file: %.1f MB", file / 1e6),
                ratio(heap / file));
    }

    private void stream() throws Exception {
        double[] result = probe("stream", 10 * MILLION, "-Xmx64m");
        row(format("List %,.0f under -Xmx64m, in a new JVM", result[0]), time(result[1]), "", "");
    }

    private void delay() throws Exception {
        for (String activity : List.of("list", "reload")) {
            double[] delay = probe("delay-" + activity, MILLION);
            row(
                    "Event-loop delay during a " + activity + " of 1,000,000",
                    "p99 " + time(delay[0]) + ", worst " + time(delay[1]),
                    "",
                    "");
        }
    }

    private void http() throws Exception {
        double[] rates = new HttpLoad(work).measure(inputs.file(100_000), 100_000);
        row(
                "HTTP lookups in 100,000",
                format("%,.0f/s", rates[0]),
                format("a constant reply: %,.0f/s", rates[1]),
                ratio(rates[0] / rates[1]));
    }

    private void cold() throws Exception {
        for (int size : new int[] {100, 100_000}) {
            double first = probe("first", size)[0];
            double glibc = peers.glibc("first", inputs.file(size), size);
            row(
                    format("First lookup in %,d, in a new process", size),
                    time(first),
                    "glibc: " + time(glibc),
                    ratio(glibc / first));
            versus(
                    "Look up in %,d with maxStaleness zero",
                    size,
                    jmh("lookupWithZeroStaleness", size, 1),
                    "glibc",
                    peers.glibc("lookup", inputs.file(size), size));
        }
    }

    private Result<?> jmh(String method, int entries, int threads) throws Exception {
        return jmh(method, inputs.file(entries), entries, threads);
    }

    private static Result<?> jmh(String method, Path file, int entries, int threads) throws Exception {
        return new Runner(new OptionsBuilder()
                        .include("AliasesBenchmark\\." + method + "$")
                        .param("path", file.toString())
                        .param("entries", String.valueOf(entries))
                        .threads(threads)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult();
    }

    private double[] probe(String name, int entries, String... jvmOptions) throws Exception {
        return probe(name, inputs.file(entries), jvmOptions);
    }

    private static double[] probe(String name, Path file, String... jvmOptions) throws Exception {
        List<String> command = new ArrayList<>(List.of("java", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(jvmOptions));
        command.addAll(List.of(Probe.class.getName(), name, file.toString()));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String numbers = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        return Arrays.stream(numbers.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static void versus(String work, int size, Result<?> ours, String peer, double theirs) {
        row(format(work, size), time(ours), peer + ": " + time(theirs), ratio(theirs / ours.getScore()));
    }

    private static void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    private static String time(Result<?> result) {
        return time(result.getScore()) + format(" ± %.0f%%", 100 * result.getScoreError() / result.getScore());
    }

    private static String time(double nanos) {
        return nanos < 1e3
                ? format("%.0f ns", nanos)
                : nanos < 1e6 ? format("%.1f µs", nanos / 1e3) : format("%,.1f ms", nanos / 1e6);
    }

    private static String ratio(double ratio) {
        return format(ratio >= 100 ? "%,.0f" : ratio >= 0.1 ? "%.2f" : "%.2g", ratio);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a new dependency.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
