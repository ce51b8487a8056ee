package org.aliasent.reactive.internal.store.includes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.aliasent.AliasException.Advice;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.store.versions.FileStamp;
import org.jspecify.annotations.Nullable;

/**
 * Which included files may be read, and where they are looked for.
 *
 * @param allowsFiles false if every file is refused, and so need not be looked at
 * @param byOwner whether a stranger may include only what they could read themselves
 * @param folder if set, only the files below it are allowed
 * @param root if set, absolute paths are looked for below it, and only the {@link RootedArea} is allowed
 * @param aliasesFiles the files on the disk that the includes belong to
 */
public record IncludeRule(
        boolean allowsFiles,
        boolean byOwner,
        @Nullable Path folder,
        @Nullable Path root,
        List<Path> aliasesFiles) {

    public static final IncludeRule ANY = new IncludeRule(true, false, null, null, List.of());
    public static final IncludeRule BY_OWNER = new IncludeRule(true, true, null, null, List.of());
    public static final IncludeRule NONE = new IncludeRule(false, true, null, null, List.of());

    public IncludeRule forAnyOwner() {
        return new IncludeRule(allowsFiles, false, folder, root, aliasesFiles);
    }

    public IncludeRule forFiles(List<Path> files) {
        return new IncludeRule(allowsFiles, byOwner, folder, root, files);
    }

    /** Whether it matters where a file really is. */
    boolean confines() {
        return folder != null || root != null;
    }

    /** Windows has no owners of this kind. */
    boolean asksOwners() {
        return byOwner && FileStamp.UNIX;
    }

    /** The path to open for the file. A refusal does not reveal whether the file exists. May block. */
    Path admit(Path file) {
        if (!allowsFiles) {
            throw refusal(file, "the include policy allows no includes");
        }
        if (folder == null) {
            return root == null ? file : new RootedArea(root, aliasesFiles).admit(file);
        }
        Path real = resolveLinks(file);
        if (!real.startsWith(resolveLinks(folder)) || Files.isSymbolicLink(real)) {
            throw refusal(file, "the include policy allows only files below " + Excerpt.of(folder));
        }
        return real;
    }

    Path locate(Path absolute) {
        if (root == null
                || root.toAbsolutePath().equals(absolute.toAbsolutePath().getRoot())) {
            return absolute.toAbsolutePath();
        }
        Path located = root.resolve(Objects.requireNonNull(absolute.getRoot()).relativize(absolute.normalize()));
        // A final dot stands for a final slash, with which the server would find no file.
        return absolute.endsWith(".") ? located.resolve(".") : located;
    }

    /** Whether the server would read {@code /dev/null}, which neither a checkout nor Windows has. */
    boolean isNullDevice(Path located) {
        return allowsFiles
                && folder == null
                && located.toAbsolutePath().equals(locate(FileStamp.NULL_DEVICE).toAbsolutePath());
    }

    /** Resolves as much of the path as exists. */
    static Path resolveLinks(Path given) {
        Path path = given.toAbsolutePath();
        Path real = Objects.requireNonNull(path.getRoot());
        for (int name = 0; name < path.getNameCount(); name++) {
            try {
                real = real.resolve(path.getName(name)).toRealPath();
            } catch (IOException missing) {
                // Nothing can be opened past this name, so what follows it is left out.
                return real.resolve(path.getName(name));
            }
        }
        return real;
    }

    static AliasUnavailableException refusal(Path file, String reason) {
        return new AliasUnavailableException(
                Excerpt.of(file) + ": " + reason, new Advice("see", "includePolicy"), file, null);
    }
}
