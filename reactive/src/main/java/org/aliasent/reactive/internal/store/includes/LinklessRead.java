package org.aliasent.reactive.internal.store.includes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.util.Objects;
import java.util.Set;
import org.aliasent.reactive.internal.threads.BlockingCall;

/** Reads a file whose real path was checked, and fails if somebody has put a link into that path since. */
final class LinklessRead {

    private LinklessRead() {}

    /** Blocks. */
    static byte[] atMost(int length, Path real) throws IOException {
        return BlockingCall.onDisk(real, absolute -> {
            try (InputStream in = open(absolute)) {
                return in.readNBytes(length);
            }
        });
    }

    private static InputStream open(Path real) throws IOException {
        try (DirectoryStream<Path> root = Files.newDirectoryStream(Objects.requireNonNull(real.getRoot()))) {
            if (root instanceof SecureDirectoryStream<Path> folder) {
                return open(folder, real, 0);
            }
        } catch (AccessDeniedException mayEnterButNotList) {
            // Java opens a folder only to list it. Then the last name alone is guarded, which never happens to root.
        }
        return Files.newInputStream(real, NOFOLLOW_LINKS);
    }

    private static InputStream open(SecureDirectoryStream<Path> folder, Path real, int name) throws IOException {
        if (name == real.getNameCount() - 1) {
            return Channels.newInputStream(folder.newByteChannel(real.getName(name), Set.of(READ, NOFOLLOW_LINKS)));
        }
        try (SecureDirectoryStream<Path> inner = folder.newDirectoryStream(real.getName(name), NOFOLLOW_LINKS)) {
            return open(inner, real, name + 1);
        }
    }
}
