package org.aliasent.examples.cli.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;

/** Input that can be read only once: {@code -}, and what a shell makes of {@code <(…)}. */
public final class Pipes {

    private static final String STANDARD_INPUT = "-";
    // The library's default for maxIndexBytes.
    private static final int MOST_BYTES = 256 * 1024 * 1024;
    private static final Map<String, byte[]> USED = new HashMap<>();

    private Pipes() {}

    public static void forget() {
        USED.clear();
    }

    public static boolean isPipe(String name) {
        return name.equals(STANDARD_INPUT) || isPipe(Path.of(name));
    }

    public static boolean isPipe(Path path) {
        try {
            int type = (Integer) Files.getAttribute(path, "unix:mode") & 0170000;
            return type == 0010000 || type == 0140000; // S_IFIFO, S_IFSOCK
        } catch (IOException | UnsupportedOperationException unknown) {
            return false;
        }
    }

    public static byte[] read(String name) {
        if (USED.putIfAbsent(name, new byte[0]) != null) {
            // It would be empty, and so pass every check.
            throw new AliasUnavailableException(name + ": can be read only once");
        }
        try (InputStream in = name.equals(STANDARD_INPUT) ? System.in : Files.newInputStream(Path.of(name))) {
            // It is held several times over: while it is gathered, by the library, and as an index.
            int most = (int) Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 4);
            byte[] bytes = in.readNBytes(most);
            if (in.read() >= 0) {
                throw new AliasLimitException(name + ": is over the limit of " + most
                        + " bytes (the most for a pipe, or a quarter of the heap); name a file instead");
            }
            USED.put(name, bytes);
            return bytes;
        } catch (IOException failure) {
            throw new AliasUnavailableException(name + ": " + failure.getMessage(), null, failure);
        }
    }

    /** The bytes of a file that the library has named, which may be a pipe that was read already. */
    public static byte[] readAgain(Path file) throws IOException {
        byte[] piped = USED.get(file.toString());
        return piped != null ? piped : Files.readAllBytes(file);
    }

    public static boolean wasPiped(Path file) {
        return USED.containsKey(TypedPaths.restore(file.toString()));
    }

    /** The file of that name; or for a pipe, a private copy that lasts as long as this process. */
    public static Path asFile(String name) {
        try {
            Path file = Path.of(name);
            if (isPipe(name)) {
                // In a folder of its own, where a relative include can find nothing that somebody else put there.
                Path folder = Files.createTempDirectory("aliasent-");
                folder.toFile().deleteOnExit();
                file = folder.resolve("aliases");
                file.toFile().deleteOnExit();
                Files.write(file, read(name));
                TypedPaths.rename(file, name);
            }
            return file;
        } catch (IOException failure) {
            throw new AliasUnavailableException(
                    name + ": cannot be copied to the temporary folder: " + failure.getMessage(), null, failure);
        }
    }
}
