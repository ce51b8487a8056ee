package org.aliasent.reactive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a class of the tests in a JVM of its own. */
final class ChildJvm {

    private ChildJvm() {}

    static ProcessBuilder of(String classPath, List<String> options, Class<?> main, String... arguments) {
        List<String> java = List.of(System.getProperty("java.home") + "/bin/java", "-XX:TieredStopAtLevel=1");
        return new ProcessBuilder(
                Stream.of(java, options, List.of("-cp", classPath, main.getName()), List.of(arguments))
                        .flatMap(List::stream)
                        .toList());
    }

    static String classPath() {
        return System.getProperty("java.class.path");
    }

    /** The tests' class path without the jars whose names match. */
    static String classPathWithout(String jars) {
        return Stream.of(classPath().split(File.pathSeparator))
                .filter(entry -> !new File(entry).getName().matches(jars))
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** What it prints on both streams, which must be little enough for a pipe. */
    static String outputOf(ProcessBuilder jvm) throws Exception {
        Process process = jvm.redirectErrorStream(true).start();
        try {
            assertThat(process.waitFor(60, TimeUnit.SECONDS))
                    .as("it ends by itself")
                    .isTrue();
            return new String(process.getInputStream().readAllBytes(), UTF_8);
        } finally {
            process.destroyForcibly();
        }
    }
}
