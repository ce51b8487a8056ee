package org.aliasent.cli.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A regular file of a commit, whose place in the work tree is {@code file}. */
final class CommittedFile {

    private final Git git;
    private final Git.Entry entry;
    private final Path file;
    private final String name;

    CommittedFile(Git.Entry entry, Path file) {
        this.git = entry.git();
        this.entry = entry;
        this.file = file;
        this.name = git.nameOf(file);
    }

    /** Writes what the work tree had at that path, so that a filter such as git-crypt decrypts it. */
    void copyTo(Path target) throws IOException {
        if (isUnchanged()) {
            Files.copy(file, target);
        } else if (hasNewFilter()) {
            git.run(out -> Files.copy(out, target), "cat-file", "blob", entry.id());
        } else {
            git.run(out -> Files.copy(out, target), "cat-file", "--filters", "--path=" + name, entry.id());
        }
    }

    /** The filters and line ends that are set now need not be those with which the file was checked out. */
    private boolean isUnchanged() {
        return Files.isRegularFile(file, NOFOLLOW_LINKS)
                && Files.isReadable(file)
                && (entry.id().equals(git.line("hash-object", "--no-filters", "--", name))
                        || entry.id().equals(git.line("hash-object", "--", name)));
    }

    private boolean hasNewFilter() {
        String unfiltered = "\0filter\0unspecified\0";
        if (new String(git.output("check-attr", "-z", "filter", "--", name), UTF_8).endsWith(unfiltered)) {
            return false;
        }
        // Before version 2.40, git reads a commit's attributes only from an index.
        Map<String, String> ownIndex =
                Map.of("GIT_INDEX_FILE", git.scratch().resolve("index").toString());
        git.run(ownIndex, InputStream::readAllBytes, "read-tree", entry.commit());
        byte[] then =
                git.run(ownIndex, InputStream::readAllBytes, "check-attr", "--cached", "-z", "filter", "--", name);
        return new String(then, UTF_8).endsWith(unfiltered);
    }
}
