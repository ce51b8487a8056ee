package org.aliasent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** Runs the commands in this JVM, in a folder that is emptied for each test. */
abstract class Commands {

    static final Path HERE = Path.of("").toAbsolutePath();

    record Ran(int exitCode, String out, String err) {}

    @BeforeEach
    void writeFiles() throws IOException {
        assertThat(HERE)
                .as("the working directory, which is emptied; pom.xml sets it")
                .endsWith(Path.of("target/commands"));
        try (Stream<Path> all = Files.walk(HERE)) {
            for (Path left : all.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(left);
            }
        }
        Files.copy(Path.of("../../sample.aliases"), Path.of("sample"));
        write("odd", "zoë : \"a\\\"b\", x\nbad line\n");
        write("ab", "a: b\n");
    }

    static Path write(String name, String text) throws IOException {
        Files.createDirectories(HERE.resolve(name).getParent());
        return Files.writeString(HERE.resolve(name), text);
    }

    static Ran run(String commandLine) {
        return run(commandLine, "");
    }

    static Ran run(String commandLine, String input) {
        return run(commandLine, new ByteArrayInputStream(input.getBytes(UTF_8)), new ByteArrayOutputStream());
    }

    /** Blanks part the arguments, unless they are in single quotes. */
    static Ran run(String commandLine, InputStream in, OutputStream out) {
        String[] arguments = Pattern.compile("'([^']*)'|[^ ]+")
                .matcher(commandLine)
                .results()
                .map(word -> word.group(1) != null ? word.group(1) : word.group())
                .toArray(String[]::new);
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        InputStream realIn = System.in;
        PrintStream realOut = System.out;
        PrintStream realErr = System.err;
        System.setIn(in);
        System.setOut(new PrintStream(out, true, UTF_8));
        System.setErr(new PrintStream(err, true, UTF_8));
        try {
            int exitCode = Main.run(out, arguments);
            return new Ran(
                    exitCode,
                    out instanceof ByteArrayOutputStream kept ? kept.toString(UTF_8) : "",
                    err.toString(UTF_8));
        } finally {
            System.setIn(realIn);
            System.setOut(realOut);
            System.setErr(realErr);
        }
    }

    static String shell(String script) throws Exception {
        ProcessBuilder bash = new ProcessBuilder("bash", "-ec", script).redirectErrorStream(true);
        // Or git would take the patch for one of the project around this folder.
        bash.environment().put("GIT_CEILING_DIRECTORIES", HERE.getParent().toString());
        Process process = bash.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
