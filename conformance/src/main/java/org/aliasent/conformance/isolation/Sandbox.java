package org.aliasent.conformance.isolation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a native program that sees our {@code /etc/aliases} and {@code /etc/nsswitch.conf}, and leaves the host's alone.
 * One shell stays inside for all runs, since isolating costs more than getent does.
 */
public final class Sandbox implements AutoCloseable {

    private static final String READY = "ready ";
    private static final Set<String> OURS = Set.of("aliases", "nsswitch.conf");

    private final Isolation isolation;
    private final Scratch scratch;
    private final @Nullable Chroot chroot;
    private final List<String> command;
    private final Process shell;
    private final BufferedReader replies;
    private final ScheduledThreadPoolExecutor watchdog = new ScheduledThreadPoolExecutor(1, Sandbox::daemon);
    /** Not always that of {@link #shell}, which may be sudo. */
    private long shellPid;

    private Sandbox(Isolation isolation, Path program, Scratch scratch) throws IOException {
        this.isolation = isolation;
        this.scratch = scratch;
        Path root = scratch.path();
        Files.createDirectory(scratch.resolve("etc"));
        List<String> launch = new ArrayList<>(isolation.launcher());
        launch.addAll(List.of("bash", "-c", script(), "sandbox", root.toString()));
        if (isolation == Isolation.CHROOT) {
            chroot = new Chroot(root, program);
            command = chroot.command();
        } else {
            chroot = null;
            command = Stream.concat(isolation.demotion().stream(), Stream.of(program.toString()))
                    .toList();
            linkHostEtc();
            launch.add("mount");
        }
        shell = new ProcessBuilder(launch).redirectErrorStream(true).start();
        replies = shell.inputReader(UTF_8);
    }

    /** Takes the first isolation that works. */
    public static Sandbox open(List<Isolation> candidates, Path program) {
        StringJoiner reasons = new StringJoiner("; ");
        for (Isolation isolation : candidates) {
            try {
                return open(isolation, program);
            } catch (IOException failure) {
                reasons.add(isolation.description() + ": " + failure.getMessage());
            }
        }
        String advice = candidates.contains(Isolation.SUDO)
                ? "--sudo needs sudo without a password"
                : "where user namespaces are restricted, as on Ubuntu 24.04, use --sudo";
        throw new HostException("cannot isolate getent from this host's /etc (" + reasons + "); " + advice);
    }

    private static Sandbox open(Isolation isolation, Path program) throws IOException {
        Scratch scratch = Scratch.create();
        Sandbox sandbox = null;
        try {
            sandbox = new Sandbox(isolation, program, scratch);
            sandbox.awaitReady();
            return sandbox;
        } catch (IOException failure) {
            if (sandbox != null) {
                sandbox.close();
            } else {
                scratch.close();
            }
            throw failure;
        }
    }

    private static String script() throws IOException {
        try (InputStream in = Objects.requireNonNull(Sandbox.class.getResourceAsStream("sandbox.bash"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private void linkHostEtc() throws IOException {
        Path host = Files.createDirectory(scratch.resolve("host"));
        try (Stream<Path> entries = Files.list(Path.of("/etc"))) {
            for (Path name : entries.map(Path::getFileName)
                    .filter(name -> !OURS.contains(name.toString()))
                    .toList()) {
                Files.createSymbolicLink(
                        scratch.resolve("etc").resolve(name),
                        host.resolve("etc").resolve(name));
            }
        }
    }

    private void awaitReady() throws IOException {
        String complaint = "the shell ended";
        String line = replies.readLine();
        for (; line != null && !line.startsWith(READY); line = replies.readLine()) {
            complaint = line;
        }
        if (line == null) {
            throw new IOException(complaint);
        }
        shellPid = Long.parseLong(line.substring(READY.length()));
        install("", "aliases: files\n");
        int exitCode = run(List.of(), Duration.ofSeconds(2), 0).exitCode();
        // The codes of bash, setpriv and chroot for a command that they could not start.
        if (exitCode >= 125 && exitCode <= 127) {
            throw new IOException(Files.readString(scratch.resolve("err"), ISO_8859_1)
                    .lines()
                    .findFirst()
                    .orElse("exit " + exitCode));
        }
    }

    public Isolation isolation() {
        return isolation;
    }

    /** Sets the two files for the runs to come. Null is a missing file. */
    public void install(@Nullable String aliases, @Nullable String nsswitch) throws IOException {
        place("etc/aliases", aliases);
        place("etc/nsswitch.conf", nsswitch);
        if (chroot != null) {
            chroot.prepare(Objects.requireNonNullElse(aliases, ""), Objects.requireNonNullElse(nsswitch, ""));
        }
    }

    private void place(String name, @Nullable String bytes) throws IOException {
        if (bytes == null) {
            Files.deleteIfExists(scratch.resolve(name));
        } else {
            scratch.write(name, bytes);
        }
    }

    /** Arguments hold one byte in each char. The output is capped at 1 MiB more than twice what is expected. */
    public Answer run(List<String> arguments, Duration limit, long expectedBytes) throws IOException {
        Stream<String> program = command.stream().map(word -> new String(word.getBytes(UTF_8), ISO_8859_1));
        scratch.write(
                "command", Stream.concat(program, arguments.stream()).collect(Collectors.joining("\0", "", "\0")));
        // Made here, so that they stay ours under sudo.
        Path out = scratch.write("out", "");
        scratch.write("err", "");
        String request = (limit.toSeconds() + 2) + " " + (1024 + expectedBytes / 512) + "\n";
        shell.getOutputStream().write(request.getBytes(US_ASCII));
        shell.getOutputStream().flush();
        Alarm alarm = new Alarm();
        ScheduledFuture<?> timer = watchdog.scheduleWithFixedDelay(alarm, limit.toMillis(), 100, TimeUnit.MILLISECONDS);
        String reply = replies.readLine();
        boolean rang = alarm.disarm();
        timer.cancel(false);
        if (reply == null) {
            throw new IOException("the sandbox's shell ended");
        }
        return new Answer(Files.readString(out, ISO_8859_1), rang ? Answer.TIMED_OUT : Integer.parseInt(reply));
    }

    /** Ends one run, and never the next. It stands in for timeout(1), whose start would double the cost of a run. */
    private final class Alarm implements Runnable {
        private boolean armed = true;
        private boolean rang;

        @Override
        public synchronized void run() {
            if (armed) {
                rang = true;
                ProcessHandle.of(shellPid)
                        .ifPresent(parent -> parent.descendants().forEach(ProcessHandle::destroyForcibly));
            }
        }

        synchronized boolean disarm() {
            armed = false;
            return rang;
        }
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "aliasent-conformance-watchdog");
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public void close() throws IOException {
        watchdog.shutdownNow();
        shell.getOutputStream().close();
        shell.onExit().join();
        replies.close();
        scratch.close();
    }
}
