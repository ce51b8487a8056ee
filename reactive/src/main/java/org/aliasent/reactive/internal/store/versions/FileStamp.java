package org.aliasent.reactive.internal.store.versions;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.LocalFault;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.jspecify.annotations.Nullable;

/**
 * What {@code stat} says of a path, links followed. Equal stamps mean the same version of the same file. The change
 * time is what gives away an edit that restores the size and the modification time.
 */
public record FileStamp(Type type, @Nullable Object inode, long size, Instant modified, Instant changed) {

    public static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
    private static final String ATTRIBUTES = "fileKey,size,lastModifiedTime,isRegularFile,isDirectory";
    public static final Path NULL_DEVICE = Path.of("/dev/null");
    public static final String NO_DESCRIPTOR = "Too many open files";
    private static final Duration KERNEL_TICK = Duration.ofMillis(20);
    private static final Duration COARSE_TICK = Duration.ofSeconds(2);

    /** What is at a path. */
    public enum Type {
        REGULAR(""),
        NULL_DEVICE(""),
        MISSING("no such file"),
        FORBIDDEN("permission denied"),
        UNREACHABLE("cannot be reached; look for a link loop, or a file where the path needs a folder"),
        FOLDER("is a folder, not a file"),
        SPECIAL("is not a regular file, but a device, pipe or socket");

        private final String complaint;

        Type(String complaint) {
            this.complaint = complaint;
        }
    }

    /** Stats the path. Blocks. */
    public static FileStamp of(Path path) {
        try {
            Map<String, Object> stat = BlockingCall.onDisk(path, FileStamp::stat);
            if (!Boolean.TRUE.equals(stat.get("isRegularFile"))) {
                return bare(
                        Boolean.TRUE.equals(stat.get("isDirectory"))
                                ? Type.FOLDER
                                : isNullDevice(path) ? Type.NULL_DEVICE : Type.SPECIAL);
            }
            FileTime modified = (FileTime) Objects.requireNonNull(stat.get("lastModifiedTime"));
            FileTime changed = (FileTime) stat.getOrDefault("ctime", modified);
            long size = (Long) Objects.requireNonNull(stat.get("size"));
            // A file that a rename is just replacing has no links and a new change time. That is no rewrite.
            Object inode = Integer.valueOf(0).equals(stat.get("nlink")) ? null : stat.get("fileKey");
            return new FileStamp(Type.REGULAR, inode, size, modified.toInstant(), changed.toInstant());
        } catch (NoSuchFileException missing) {
            return bare(Type.MISSING);
        } catch (AccessDeniedException forbidden) {
            return bare(Type.FORBIDDEN);
        } catch (IOException other) {
            return bare(Type.UNREACHABLE);
        }
    }

    /** False only if it is certain that the folder has no entry of this name, not even a link. Blocks. */
    static boolean isNamed(Path path) {
        return BlockingCall.onDisk(path, absolute -> !Files.notExists(absolute, LinkOption.NOFOLLOW_LINKS));
    }

    private static Map<String, Object> stat(Path path) throws IOException {
        try {
            return Files.readAttributes(path, UNIX ? "unix:ctime,nlink," + ATTRIBUTES : ATTRIBUTES);
        } catch (NoSuchFileException missing) {
            // Later JDKs and Windows also say this of a path that goes through a file, which must not count as missing.
            Path above = path.getParent();
            while (above != null && !Files.exists(above)) {
                above = above.getParent();
            }
            throw above != null && Files.isRegularFile(above) ? new NotDirectoryException(above.toString()) : missing;
        }
    }

    private static boolean isNullDevice(Path path) throws IOException {
        return UNIX && Files.isSameFile(path.toAbsolutePath(), NULL_DEVICE);
    }

    private static FileStamp bare(Type type) {
        return new FileStamp(type, null, 0, Instant.EPOCH, Instant.EPOCH);
    }

    /** Refuses all but a regular file and {@code /dev/null}: opening a FIFO would hold a thread until a writer came. */
    public void requireReadable(Path path) {
        if (!type.complaint.isEmpty()) {
            throw new AliasUnavailableException(
                    Excerpt.of(path) + ": " + type.complaint,
                    path,
                    type == Type.MISSING ? new NoSuchFileException(path.toString()) : null);
        }
    }

    /** Reads the first bytes of a file. Blocks. */
    public static byte[] readAtMost(int length, Path path) throws IOException {
        return BlockingCall.onDisk(path, absolute -> {
            try (InputStream in = Files.newInputStream(absolute)) {
                return in.readNBytes(length);
            }
        });
    }

    /**
     * Names the cause of a failed open or read. A lack of descriptors says nothing of the file, so no switch may pass
     * it by, and no alias may be served without it.
     */
    public static RuntimeException unreadable(Path path, Throwable failure) {
        // Vert.x wraps the JDK's exception.
        Throwable cause = failure;
        for (Throwable inner = failure; inner != null; inner = inner.getCause()) {
            cause = inner instanceof IOException ? inner : cause;
        }
        if (cause instanceof AccessDeniedException || cause instanceof NoSuchFileException) {
            Type type = cause instanceof AccessDeniedException ? Type.FORBIDDEN : Type.MISSING;
            return new AliasUnavailableException(Excerpt.of(path) + ": " + type.complaint, path, cause);
        }
        String message = Excerpt.of(path) + ": " + Excerpt.of(cause);
        return isOutOfDescriptors(cause)
                ? LocalFault.unavailable(message, path, cause)
                : new AliasUnavailableException(message, path, cause);
    }

    /** The C library may have translated the failure's message, so this also tries to open a file. Blocks. */
    private static boolean isOutOfDescriptors(Throwable failure) {
        try {
            if (UNIX) {
                new FileInputStream(NULL_DEVICE.toFile()).close();
            }
            return String.valueOf(failure.getMessage()).contains(NO_DESCRIPTOR);
        } catch (IOException noDescriptor) {
            return true;
        }
    }

    /** Whether the file has no links left although the path leads to it, as with a stale bind mount. */
    boolean isUnlinked() {
        return UNIX && type == Type.REGULAR && inode == null;
    }

    /** Whether this is a later state of the very file that {@code earlier} describes, not a replacement. */
    boolean isRewriteOf(FileStamp earlier) {
        return type == Type.REGULAR
                && earlier.type == Type.REGULAR
                && Objects.equals(inode, earlier.inode)
                && !equals(earlier);
    }

    /** Whether a writer may be halfway: the file was rewritten in place, or is new, shorter and not renamed yet. */
    boolean mayBeUnfinishedAfter(FileStamp earlier) {
        return isRewriteOf(earlier) || (type == Type.REGULAR && size < earlier.size && modified.equals(changed));
    }

    /** Whether another write at {@code now} could get the same time stamp, and so go unseen. */
    boolean isRacy(Instant now) {
        boolean wholeSeconds = changed.equals(Instant.ofEpochSecond(changed.getEpochSecond()));
        return Duration.between(changed, now).abs().compareTo(wholeSeconds ? COARSE_TICK : KERNEL_TICK) < 0;
    }

    /** Written out, since linking the generated method would add milliseconds to a first lookup. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FileStamp that
                && type == that.type
                && Objects.equals(inode, that.inode)
                && size == that.size
                && modified.equals(that.modified)
                && changed.equals(that.changed);
    }

    @Override
    public int hashCode() {
        return Objects.hash(type, inode, size, modified, changed);
    }
}
