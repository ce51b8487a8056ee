package org.aliasent.reactive.internal.store.includes;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;

/**
 * What may be read of a checkout that somebody else may have changed: the files below the root and in the folders of the
 * aliases files, by their real paths, and nothing of git's own. Every method may block.
 */
record RootedArea(Path root, List<Path> aliasesFiles) {

    /** Returns the real path of the file, if it may be read. A refusal says nothing of where a link leads. */
    Path admit(Path file) {
        Path real = IncludeRule.resolveLinks(file);
        if (isGits(file.toAbsolutePath()) || isGits(real)) {
            throw refusal(file, "nothing in .git is read");
        }
        if (Files.isSymbolicLink(real) || folders().noneMatch(real::startsWith)) {
            throw refusal(file, "it leads out of the root and of the aliases file's folder");
        }
        return real;
    }

    private static AliasUnavailableException refusal(Path file, String reason) {
        return new AliasUnavailableException(Excerpt.of(file) + ": " + reason, file, null);
    }

    /** A folder that is written as one below the root adds nothing to it, and so cannot be a link that leaves it. */
    private Stream<Path> folders() {
        Path top = root.toAbsolutePath();
        Stream<Path> own = aliasesFiles.stream()
                .map(file -> Objects.requireNonNullElse(file.toAbsolutePath().getParent(), top))
                .filter(folder -> !folder.normalize().startsWith(top.normalize()));
        return Stream.concat(Stream.of(top), own)
                .filter(folder -> !leavesItsCheckout(folder))
                .map(IncludeRule::resolveLinks);
    }

    /** Whoever can commit can also put a link in the place of the root. */
    private static boolean leavesItsCheckout(Path folder) {
        Path real = Objects.requireNonNull(folder.getRoot());
        for (Path name : folder) {
            Path target = IncludeRule.resolveLinks(real.resolve(name));
            if (Files.isSymbolicLink(real.resolve(name))
                    && checkoutOf(real).filter(top -> !target.startsWith(top)).isPresent()) {
                return true;
            }
            real = target;
        }
        return false;
    }

    private static Optional<Path> checkoutOf(Path real) {
        return Stream.iterate(real, Objects::nonNull, Path::getParent)
                .filter(folder -> Files.exists(folder.resolve(".git")))
                .findFirst();
    }

    private static boolean isGits(Path path) {
        return StreamSupport.stream(path.spliterator(), false)
                .anyMatch(name -> name.toString().equalsIgnoreCase(".git"));
    }
}
