package org.aliasent.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.conformance.Peers.Task.CDB_INDEX;
import static org.aliasent.conformance.Peers.Task.CDB_LOOKUP;
import static org.aliasent.conformance.Peers.Task.GLIBC_FIRST;
import static org.aliasent.conformance.Peers.Task.GLIBC_LIST;
import static org.aliasent.conformance.Peers.Task.GLIBC_LOOKUP;
import static org.aliasent.conformance.Table.costRow;
import static org.aliasent.conformance.Table.format;
import static org.aliasent.conformance.Table.ratio;
import static org.aliasent.conformance.Table.row;
import static org.aliasent.conformance.Table.speedRow;
import static org.aliasent.conformance.Table.time;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;

/** Runs each measurement and its peer on the same input, and prints the rows of a table. */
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
        Table.head();
        for (String part : chosen.isEmpty()
                ? List.of(
                        "list",
                        "cursor",
                        "shapes",
                        "one-core",
                        "lookup",
                        "threads",
                        "calls",
                        "questions",
                        "lists",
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
            case "cursor" -> cursor();
            case "shapes" -> shapes();
            case "one-core" -> oneCore();
            case "calls" -> calls();
            case "questions" -> questions();
            case "lists" -> lists();
            case "includes" -> includes();
            case "command" -> command();
            case "lookup" -> lookup();
            case "threads" -> threads();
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
            speedRow(format("List %,d", size), "glibc", jmh("list", size).beside(GLIBC_LIST, work));
        }
    }

    private void cursor() throws Exception {
        for (String method : List.of("cursor", "cursorOnAnEventLoop")) {
            String name = "A cursor over 1,000,000" + (method.equals("cursor") ? "" : " on an event loop");
            List<Jmh.Pair> rivals = jmh(method, MILLION).besideItsYardstickAnd(GLIBC_LIST, work);
            costRow(name, "`entries()`", rivals.get(0));
            speedRow(name, "glibc", rivals.get(1));
        }
    }

    private void shapes() throws Exception {
        Path commands = inputs.shapedFile("commands", "list-%1$d: \"|/usr/lib/mailman/mail/mailman post list%1$d\"\n");
        listMillion("quoted commands", commands);
        listMillion("quoted commands with CRLF", inputs.withCrLf(commands));
        listMillion("with CRLF", inputs.withCrLf(inputs.file(MILLION)));
        listMillion("display names", inputs.shapedFile("names", "alias-%1$d: Zoë N%1$d <n%1$d@example.org>\n"));
        listMillion(
                "with quotes and comments",
                inputs.shapedFile("mixed", "alias-%1$d: \"Doe, Jo\" <n%1$d@example.org>, ann (Ann Lee) # sales\n"));
        listMillion("refusals", inputs.shapedFile("refusals", "gone-%1$d: :fail: No such user here\n"));
        listMillion(
                "on three lines with no commas",
                inputs.shapedFile("lines", "alias-%1$d:\n\tuser%1$d@example.org\n\tann\n"));
    }

    private void listMillion(String shape, Path file) throws Exception {
        speedRow("List 1,000,000 " + shape, "glibc", new Jmh("list", file, MILLION).beside(GLIBC_LIST, work));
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
        if (pinned.waitFor() != 0) {
            throw new IOException("the run on one core failed");
        }
    }

    private void calls() throws Exception {
        costRow("Expand in 100,000", "a lookup", jmh("expand", 100_000).besideItsYardstick());
        costRow(
                "`resolve` of an address in 100,000",
                "`expand`",
                jmh("resolve", 100_000).besideItsYardstick());
        costRow(
                "A hit under `files nis`",
                "the file alone",
                jmh("lookupUnderSwitch", 100_000).besideItsYardstick());
    }

    private void questions() throws Exception {
        costRow(
                "`diagnostics()` on 100,000",
                "indexing",
                jmh("diagnostics", 100_000).besideItsYardstick());
        costRow("`reaching` in 100,000", "indexing", jmh("reaching", 100_000).besideItsYardstick());
        costRow(
                "`reachingThrough` in 100,000",
                "indexing",
                jmh("reachingThrough", 100_000).besideItsYardstick());
        Path edited = Files.writeString(
                work.resolve("edited"),
                Files.readString(inputs.file(MILLION)).replace("alias-500000:", "alias-500000: newcomer,"));
        costRow(
                "Load and diff two of 1,000,000, one line changed",
                "the two loads",
                jmh("diff", MILLION).besideItselfOn(edited));
    }

    private void lists() throws Exception {
        for (int size : new int[] {10_000, 100_000}) {
            String shared = inputs.sharedList(size).toString();
            besideCheck(format("`explain` of %,d that name one list of as many", size), "explain", "--file", shared);
            besideCheck(
                    format("`diff` of %,d that name two lists in a loop", size),
                    "diff",
                    inputs.listsInALoop(size, "ann").toString(),
                    inputs.listsInALoop(size, "bob").toString());
        }
    }

    /** The last argument is the file to check. */
    private static void besideCheck(String name, String... arguments) throws Exception {
        Jmh.Pair times = inTurns(
                AliasesBenchmark.ROUNDS,
                () -> Peers.cpuOfCommand(arguments),
                () -> Peers.cpuOfCommand("check", arguments[arguments.length - 1]));
        costRow(name + ", in CPU", "`check`", times);
    }

    private static Jmh.Pair inTurns(int rounds, Callable<Double> ours, Callable<Double> theirs) throws Exception {
        Jmh.Pair times = new Jmh.Pair(new Samples(new ArrayList<>()), new Samples(new ArrayList<>()));
        for (int round = 0; round < rounds; round++) {
            times.ours().values().add(ours.call());
            times.theirs().values().add(theirs.call());
        }
        return times;
    }

    private void includes() throws Exception {
        Jmh many = new Jmh("indexLargerAndSmaller", inputs.fileOfIncludes(20_000), 1);
        costRow("Index 20,000 includes of 100 members", "2,000", many.besideItselfOn(inputs.fileOfIncludes(2000)));
    }

    private void command() throws Exception {
        besideJavaVersion("`check` of the sample", "examples/run", "check", "examples/sample.aliases");
        besideJavaVersion("`get` of the whole sample", "examples/run", "get", "--file", "examples/sample.aliases");
    }

    private static void besideJavaVersion(String name, String... command) throws Exception {
        ProcessBuilder ours = new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        ProcessBuilder java = new ProcessBuilder("java", "-version").redirectError(ProcessBuilder.Redirect.DISCARD);
        costRow(
                name,
                "`java -version`",
                inTurns(2 * AliasesBenchmark.ROUNDS, () -> Peers.time(ours), () -> Peers.time(java)));
    }

    private void lookup() throws Exception {
        for (int size : SIZES) {
            String name = format("Look up in %,d", size);
            speedRow(name, "glibc", jmh("lookup", size).beside(GLIBC_LOOKUP, work));
            peers.prepareCdb(inputs.file(size), size);
            speedRow(name, "cdb", jmh("lookup", size).beside(CDB_LOOKUP, work));
        }
    }

    private void threads() throws Exception {
        double one = jmh("lookup", 100_000).onThreads(1).median();
        double two = jmh("lookup", 100_000).onThreads(2).median();
        row(
                "Look up in 100,000 on two threads",
                time(two) + " on each",
                "one thread: " + time(one),
                ratio(2 * one / two));
    }

    private void index() throws Exception {
        for (int size : SIZES) {
            speedRow(format("Index %,d", size), "postalias", jmh("index", size).beside(CDB_INDEX, work));
        }
    }

    private void wide() throws Exception {
        Jmh wide = new Jmh("indexLargerAndSmaller", inputs.wideFile(MILLION), 1);
        costRow(
                "Index and read one alias of 1,000,000 members",
                "100,000",
                wide.besideItselfOn(inputs.wideFile(100_000)));
    }

    private void heap() throws Exception {
        double heap = probe("heap", MILLION)[0];
        long file = Files.size(inputs.file(MILLION));
        row(
                "Heap of an index of 1,000,000",
                format("%.1f MB", heap / 1e6),
                format("the file: %.1f MB", file / 1e6),
                ratio(heap / file));
        double[] paused = probe("paused", 100_000);
        row("Heap of a stream paused after one entry of 100,000", format("%.2f MB", paused[0] / 1e6), "", "");
        row("Heap of a stream paused halfway, averaged over 100", format("%.2f MB", paused[1] / 1e6), "", "");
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
            double glibc = peers.time(GLIBC_FIRST, inputs.file(size), size);
            row(
                    format("First lookup in %,d, in a new process", size),
                    time(first),
                    "glibc: " + time(glibc),
                    ratio(glibc / first));
            speedRow(
                    format("Look up in %,d with maxStaleness zero", size),
                    "glibc",
                    jmh("lookupWithZeroStaleness", size).beside(GLIBC_LOOKUP, work));
        }
    }

    private Jmh jmh(String method, int entries) throws IOException {
        return new Jmh(method, inputs.file(entries), entries);
    }

    private double[] probe(String name, int entries, String... jvmOptions) throws Exception {
        List<String> command = new ArrayList<>(List.of("java", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(jvmOptions));
        command.addAll(List.of(Probe.class.getName(), name, inputs.file(entries).toString()));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String numbers = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        return Arrays.stream(numbers.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
