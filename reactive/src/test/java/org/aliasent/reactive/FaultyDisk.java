package org.aliasent.reactive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Runs each test in a JVM of its own, with faulty-disk.c preloaded. The test's {@link Sandbox} must be named box. */
final class FaultyDisk implements InvocationInterceptor {

    static final String STAT_HANGS = ".stat-hangs";
    static final String OPEN_HANGS = ".open-hangs";
    static final String OPEN_IS_SLOW = ".open-is-slow";
    static final String CLOCK_LAGS = ".clock-lags";
    /** Grows by a byte for each stat. */
    static final String STATS = ".stats";

    private static Path library;

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext test)
            throws Exception {
        invocation.skip();
        Assumptions.assumeTrue(
                Boolean.getBoolean("aliasent.noSkips") || new File("/usr/bin/gcc").exists(), "needs gcc");
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path")));
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.startsWith("soak."))
                .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
        command.addAll(List.of(
                FaultyDisk.class.getName(),
                call.getTargetClass().getName(),
                call.getExecutable().getName()));
        ProcessBuilder jvm = new ProcessBuilder(command);
        jvm.environment().put("LD_PRELOAD", library().toString());
        System.out.print(run(jvm));
    }

    private static synchronized Path library() throws Exception {
        if (library == null) {
            Path built = Files.createTempFile("faulty-disk", ".so");
            built.toFile().deleteOnExit();
            run(new ProcessBuilder(
                    "gcc",
                    "-Wall",
                    "-Wextra",
                    "-Werror",
                    "-shared",
                    "-fPIC",
                    "-o",
                    built.toString(),
                    "src/test/c/faulty-disk.c"));
            library = built;
        }
        return library;
    }

    private static String run(ProcessBuilder command) throws Exception {
        Path output = Files.createTempFile("faulty-disk", ".out");
        Process process = command.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor())
                    .withFailMessage("%s", Files.readString(output))
                    .isZero();
            return Files.readString(output);
        } finally {
            process.destroyForcibly();
            Files.delete(output);
        }
    }

    public static void main(String[] args) {
        try {
            Class<?> type = Class.forName(args[0]);
            Object test = type.getDeclaredConstructor().newInstance();
            Sandbox box = (Sandbox) type.getDeclaredField("box").get(test);
            box.beforeEach(null);
            type.getDeclaredMethod(args[1]).invoke(test);
            box.afterEach(null);
            System.exit(0);
        } catch (Throwable failure) {
            Objects.requireNonNullElse(failure.getCause(), failure).printStackTrace();
            System.exit(1);
        }
    }
}
