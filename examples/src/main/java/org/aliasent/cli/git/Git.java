package org.aliasent.cli.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.aliasent.AliasUnavailableException;
import org.aliasent.cli.io.FilePaths;
import org.aliasent.cli.io.Text;

/**
 * Asks git about the repository of a folder. Files are named by their object ids, so no path is taken for a pattern
 * or an option.
 *
 * @param scratch a folder for what git says on stderr, and for an index of our own
 */
record Git(Path folder, Path scratch) {

    enum Type {
        FOLDER,
        SUBMODULE,
        LINK,
        FILE
    }

    /** A file or folder of a commit. A submodule has a repository and a commit of its own. */
    record Entry(Git git, String commit, Type type, String id) {}

    /**
     * The real path of the work tree. It is found by the way up, since each git for Windows spells a drive differently.
     */
    Path top() throws IOException {
        // The second option fails outside a work tree, where the first would print nothing.
        String answers = new String(output("rev-parse", "--show-cdup", "--show-toplevel"), UTF_8);
        return folder.resolve(answers.substring(0, answers.indexOf('\n'))).toRealPath();
    }

    /** The commit of that name; or for {@code main...}, the one at which HEAD left main. */
    Entry commit(String ref) {
        String branch = ref.replaceFirst("(?<=.)\\.\\.\\.(?:HEAD)?\\z", "");
        String id = branch.equals(ref) ? idOf(ref) : mergeBase(idOf(branch), ref);
        return new Entry(this, id, Type.FOLDER, id);
    }

    private String idOf(String ref) {
        try {
            String id = ref.startsWith("-") || ref.startsWith("^") ? "" : line("rev-parse", "--verify", "--quiet", ref);
            return line("rev-parse", "--verify", "--quiet", id + "^{commit}");
        } catch (AliasUnavailableException absent) {
            throw new IllegalArgumentException(
                    "--git " + Text.visible(ref) + ": no such commit here; " + howToFetch(ref), absent);
        }
    }

    private String mergeBase(String id, String ref) {
        try {
            return line("merge-base", id, "HEAD");
        } catch (AliasUnavailableException none) {
            throw new IllegalArgumentException(
                    "--git " + Text.visible(ref) + ": it has no commit in common with HEAD"
                            + (isShallow() ? "; fetch the history: git fetch --unshallow" : ""),
                    none);
        }
    }

    private boolean isShallow() {
        return line("rev-parse", "--is-shallow-repository").equals("true");
    }

    private String howToFetch(String ref) {
        boolean shallow = isShallow();
        if (shallow && ref.matches("[^^]+[~^].*")) {
            return "fetch the history: git fetch --unshallow";
        }
        if (ref.matches(".*(?:[~^]|\\.\\.).*")) {
            return "name one commit of this history, or fetch its branch with git fetch";
        }
        String name = ref.replaceFirst("\\Arefs/remotes/", "");
        String prefix = name.substring(0, Math.max(0, name.indexOf('/')));
        boolean isRemote = prefix.equals("origin") || line("remote").lines().anyMatch(prefix::equals);
        name = isRemote ? name.substring(prefix.length() + 1) : name;
        return "fetch it: git fetch " + (shallow ? "--depth=1 " : "") + (isRemote ? prefix : "origin") + " "
                + (name.matches("\\w[\\w./-]*") && !name.equals("FETCH_HEAD") ? name : "BRANCH")
                + ", and then use --git FETCH_HEAD";
    }

    /** What is in a folder, by name. */
    Map<Path, Entry> list(String commit, String id) {
        Map<Path, Entry> entries = new HashMap<>();
        for (String row : new String(output("ls-tree", "--full-tree", "-z", id), ISO_8859_1).split("\0", -1)) {
            if (!row.isEmpty()) {
                String[] modeTypeIdName = row.split("[ \t]", 4);
                Type type = switch (modeTypeIdName[0]) {
                    case "040000" -> Type.FOLDER;
                    case "160000" -> Type.SUBMODULE;
                    case "120000" -> Type.LINK;
                    default -> Type.FILE;
                };
                FilePaths.of(modeTypeIdName[3].getBytes(ISO_8859_1))
                        .ifPresent(name -> entries.put(name, new Entry(this, commit, type, modeTypeIdName[2])));
            }
        }
        return entries;
    }

    Optional<Path> linkTarget(String id) {
        return FilePaths.of(output("cat-file", "blob", id));
    }

    /** The files that git takes for renamed since the commit: the path of each now, by its old one. */
    Map<Path, Path> renames(String commit) {
        Map<Path, Path> renames = new HashMap<>();
        byte[] listed = output("diff-index", "-z", "--name-status", "--find-renames", "--diff-filter=R", commit, "--");
        String[] statusOldNew = new String(listed, ISO_8859_1).split("\0", -1);
        for (int at = 0; at + 2 < statusOldNew.length; at += 3) {
            Optional<Path> now = FilePaths.of(statusOldNew[at + 2].getBytes(ISO_8859_1));
            FilePaths.of(statusOldNew[at + 1].getBytes(ISO_8859_1))
                    .ifPresent(old -> now.ifPresent(path -> renames.put(folder.resolve(old), folder.resolve(path))));
        }
        return renames;
    }

    /** Whether git ignores this file of the work tree, and does not track it. */
    boolean ignores(Path file) {
        return output(
                                "--literal-pathspecs",
                                "ls-files",
                                "--others",
                                "--ignored",
                                "--exclude-standard",
                                "--",
                                nameOf(file))
                        .length
                > 0;
    }

    String nameOf(Path file) {
        return FilePaths.withSlashes(folder.relativize(file).toString());
    }

    interface Reader<T> {
        T read(InputStream out) throws IOException;
    }

    String line(String... arguments) {
        return new String(output(arguments), UTF_8).strip();
    }

    byte[] output(String... arguments) {
        return run(InputStream::readAllBytes, arguments);
    }

    <T> T run(Reader<T> reader, String... arguments) {
        return run(Map.of(), reader, arguments);
    }

    <T> T run(Map<String, String> environment, Reader<T> reader, String... arguments) {
        Path errors = scratch.resolve("errors");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .directory(folder.toFile())
                .redirectError(errors.toFile());
        // A hook has these set, and git would then take this folder for the top of the work tree.
        builder.environment().keySet().removeAll(List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
        builder.environment().putAll(environment);
        try {
            Process git = builder.start();
            git.getOutputStream().close();
            try (InputStream out = git.getInputStream()) {
                T result = reader.read(out);
                if (git.onExit().join().exitValue() != 0) {
                    String said = new String(Files.readAllBytes(errors), UTF_8);
                    throw new AliasUnavailableException("--git: git " + arguments[0] + " failed in " + folder + ": "
                            + said.strip().replaceAll("\\s*\n\\s*", " "));
                }
                return result;
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("--git: " + failure.getMessage(), failure);
        }
    }
}
