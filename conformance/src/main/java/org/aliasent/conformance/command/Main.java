package org.aliasent.conformance.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.aliasent.conformance.Conformance;
import org.aliasent.conformance.ConformanceException;
import org.aliasent.conformance.Verdict;
import org.aliasent.conformance.random.RandomRun;
import org.aliasent.conformance.report.JUnitReport;
import org.aliasent.conformance.text.Visible;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "conformance/run",
        description = "Compares aliasent with this host's native getent aliases.",
        versionProvider = Main.Version.class,
        footer = {"", "Exit 0: they agree. Exit 1: they could not be compared. Exit 2: they differ."})
public final class Main implements Callable<Integer> {

    private static final int ERROR = 1;
    private static final int DIFFERENT = 2;
    // Held here, or java.util.logging would forget its level.
    private static final Logger LIBRARY = Logger.getLogger("org.aliasent");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "aliasent-conformance " + Main.class.getPackage().getImplementationVersion()
            };
        }
    }

    @Option(names = "--getent", paramLabel = "PATH", description = "Run this instead of the getent on the PATH.")
    @Nullable
    Path getent;

    @Option(names = "--sudo", description = "Isolate through sudo, where user namespaces are restricted.")
    boolean sudo;

    @Option(names = "--nsswitch", paramLabel = "PATH", description = "Compare each FILE under this nsswitch.conf.")
    @Nullable
    Path nsswitch;

    @Option(names = "--junit", paramLabel = "XML", description = "Write a JUnit XML report.")
    @Nullable
    Path junit;

    @Option(names = "--random", paramLabel = "N", description = "Compare on N random files, and shrink one that fails.")
    @Nullable
    Integer random;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "Seed random files and samples (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Parameters(paramLabel = "FILE", description = "Aliases files. With none and no --random: this host's database.")
    List<Path> files = new ArrayList<>();

    private final List<Verdict> verdicts = new ArrayList<>();
    private final List<String> errors = new ArrayList<>();

    private final PrintWriter out;
    private final PrintWriter err;

    private Main(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    public static void main(String[] args) {
        LIBRARY.setLevel(Level.OFF);
        Charset charset = Charset.defaultCharset();
        System.exit(run(new PrintWriter(System.out, true, charset), new PrintWriter(System.err, true, charset), args));
    }

    /** Runs the command in this JVM, and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        Main main = new Main(out, err);
        return new CommandLine(main)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((usage, all) -> main.fail(usage.getMessage() + "; try --help"))
                .setExecutionExceptionHandler(
                        (failure, command, parsed) -> main.fail(String.valueOf(failure.getMessage())))
                .execute(args);
    }

    private int fail(String message) {
        err.println("conformance: " + Visible.text(message));
        return ERROR;
    }

    @Override
    public Integer call() throws IOException {
        if (random != null && random < 1) {
            return fail("--random needs a positive number");
        }
        if (nsswitch != null && files.isEmpty()) {
            return fail("--nsswitch needs a FILE");
        }
        Conformance.Builder builder = Conformance.builder().sudo(sudo).seed(seed);
        String glibc = "unknown";
        try (Conformance conformance = (getent == null ? builder : builder.getent(getent)).build()) {
            glibc = conformance.glibcVersion();
            out.println(conformance);
            compareAll(conformance);
        } catch (ConformanceException | UncheckedIOException failure) {
            note(failure);
        }
        if (junit != null) {
            JUnitReport.write(junit, verdicts, errors, glibc);
        }
        return !errors.isEmpty() ? ERROR : verdicts.stream().allMatch(Verdict::conforms) ? 0 : DIFFERENT;
    }

    private void compareAll(Conformance conformance) {
        for (Path file : files) {
            try {
                show(nsswitch == null ? conformance.check(file) : conformance.check(file, nsswitch));
            } catch (ConformanceException failure) {
                note(failure);
            }
        }
        if (random != null) {
            show(RandomRun.run(conformance, random, seed));
        } else if (files.isEmpty()) {
            show(conformance.checkHost());
        }
    }

    private void show(Verdict verdict) {
        verdicts.add(verdict);
        out.println(verdict);
    }

    private void note(RuntimeException failure) {
        String message = String.valueOf(failure.getMessage());
        errors.add(message);
        fail(message);
    }
}
