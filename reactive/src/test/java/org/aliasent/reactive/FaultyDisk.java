package org.aliasent.reactive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Runs each test in a second JVM, which has faulty-disk.c preloaded and in which nothing else runs. That JVM serves one
 * test after another, until one fails. The test's {@link Sandbox} must be named box.
 */
final class FaultyDisk implements InvocationInterceptor {

    static final String STAT_HANGS = ".stat-hangs";
    /** From 40 ms after the folder's last open. Grows by a byte for each stat that it holds. */
    static final String LATE_STAT_HANGS = ".late-stat-hangs";

    static final String OPEN_HANGS = ".open-hangs";
    static final String OPEN_IS_SLOW = ".open-is-slow";
    static final String CLOCK_LAGS = ".clock-lags";
    /** Grows by a byte for each stat. */
    static final String STATS = ".stats";

    private static final String PASSED = "= passed";
    private static final String ENDED = "= ended";

    private static Path library;
    private static Process jvm;
    private static BlockingQueue<String> output;

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext test)
            throws Exception {
        invocation.skip();
        Assumptions.assumeTrue(
                Boolean.getBoolean("aliasent.noSkips") || new File("/usr/bin/gcc").exists(), "needs gcc");
        if (jvm == null) {
            start();
        }
        String line = "";
        try {
            jvm.outputWriter(UTF_8)
                    .append(call.getTargetClass().getName() + " "
                            + call.getExecutable().getName() + "\n")
                    .flush();
            List<String> printed = new ArrayList<>();
            for (line = output.take(); !line.equals(PASSED) && !line.equals(ENDED); line = output.take()) {
                printed.add(line);
            }
            assertThat(line).withFailMessage("%s", String.join("\n", printed)).isEqualTo(PASSED);
            printed.forEach(System.out::println);
        } finally {
            if (!line.equals(PASSED)) {
                jvm.destroyForcibly();
                jvm = null;
            }
        }
    }

    /** It ends with its input, and so with this JVM. */
    private static void start() throws Exception {
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                // For Faults.
                "-Djdk.attach.allowAttachSelf=true",
                "-cp",
                System.getProperty("java.class.path")));
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.startsWith("soak.") || name.startsWith("aliasent."))
                .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
        command.add(FaultyDisk.class.getName());
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("LD_PRELOAD", library().toString());
        jvm = builder.start();
        BufferedReader printed = jvm.inputReader(UTF_8);
        BlockingQueue<String> lines = new LinkedBlockingQueue<>();
        output = lines;
        Thread reader = new Thread(() -> {
            try {
                printed.lines().forEach(lines::add);
            } finally {
                lines.add(ENDED);
            }
        });
        reader.setDaemon(true);
        reader.start();
    }

    private static Path library() throws Exception {
        if (library == null) {
            Path built = Files.createTempFile("faulty-disk", ".so");
            built.toFile().deleteOnExit();
            Process gcc = new ProcessBuilder(
                            "gcc",
                            "-Wall",
                            "-Wextra",
                            "-Werror",
                            "-shared",
                            "-fPIC",
                            "-o",
                            built.toString(),
                            "src/test/c/faulty-disk.c")
                    .redirectErrorStream(true)
                    .start();
            assertThat(gcc.getInputStream()).isEmpty();
            assertThat(gcc.waitFor()).isZero();
            library = built;
        }
        return library;
    }

    public static void main(String[] args) throws IOException, ClassNotFoundException {
        // Installing the hooks can take longer than our threads stay idle, so it must not fall within a test.
        Class.forName(Faults.class.getName());
        PrintStream out = System.out;
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String request = requests.readLine(); request != null; request = requests.readLine()) {
            try {
                Class<?> type = Class.forName(request.substring(0, request.indexOf(' ')));
                Object test = type.getDeclaredConstructor().newInstance();
                Field field = type.getDeclaredField("box");
                field.setAccessible(true);
                Sandbox box = (Sandbox) field.get(test);
                box.beforeEach(null);
                type.getDeclaredMethod(request.substring(request.indexOf(' ') + 1))
                        .invoke(test);
                box.afterEach(null);
                out.println(PASSED);
            } catch (Throwable failure) {
                Objects.requireNonNullElse(failure.getCause(), failure).printStackTrace();
                System.exit(1);
            }
        }
        System.exit(0);
    }
}
