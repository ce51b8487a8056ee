package org.aliasent.conformance.servers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Writer;
import java.lang.reflect.Method;

/** Runs {@code aliasent diff} again and again in one JVM of its own, since a command takes over the log and stderr. */
final class DiffProcess implements AutoCloseable {

    private final Process process;
    private final Writer commands;

    DiffProcess() throws IOException {
        String java = System.getProperty("java.home") + "/bin/java";
        process = new ProcessBuilder(
                        java,
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        commands = process.outputWriter(UTF_8);
    }

    int exitCodeOf(String... arguments) throws IOException {
        commands.write("diff\t" + String.join("\t", arguments) + "\n");
        commands.flush();
        return Integer.parseInt(process.inputReader(UTF_8).readLine());
    }

    public static void main(String[] none) throws Exception {
        Method run =
                Class.forName("org.aliasent.cli.Main").getDeclaredMethod("run", OutputStream.class, String[].class);
        run.setAccessible(true);
        BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            System.out.println(run.invoke(null, OutputStream.nullOutputStream(), line.split("\t", -1)));
        }
    }

    @Override
    public void close() {
        process.destroy();
    }
}
