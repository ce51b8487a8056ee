package org.aliasent.reactive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.aliasent.AliasLimitException;

/** Runs one operation in a JVM of its own, and prints what came of it. usage: SmallHeap list|lookup|check FILE */
final class SmallHeap {

    private SmallHeap() {}

    static String run(String heap, String operation, Path file) throws Exception {
        return run(SmallHeap.class, "-XX:+UseG1GC", heap, operation, file);
    }

    static String run(Class<?> main, String collector, String heap, String operation, Path file) throws Exception {
        Process process = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-Xmx" + heap,
                        collector,
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName(),
                        operation,
                        file.toString())
                .redirectErrorStream(true)
                .start();
        try {
            assertThat(process.waitFor(60, TimeUnit.SECONDS))
                    .as("it ends by itself")
                    .isTrue();
            return new String(process.getInputStream().readAllBytes(), UTF_8);
        } finally {
            process.destroyForcibly();
        }
    }

    public static void main(String[] args) {
        // Never closed: its threads must not keep the JVM alive.
        Aliases aliases = Aliases.file(Path.of(args[1]));
        try {
            Object result = switch (args[0]) {
                case "list" -> aliases.entries().count().block();
                case "check" -> aliases.diagnostics().count().block();
                default -> aliases.byName("a").block().members().size();
            };
            System.out.println(result);
        } catch (AliasLimitException refused) {
            System.out.println("limit: " + refused.getMessage());
        }
    }
}
