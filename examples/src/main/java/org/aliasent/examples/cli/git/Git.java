package org.aliasent.examples.cli.git;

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
import org.aliasent.examples.cli.io.FilePaths;
import org.aliasent.examples.cli.io.Text;

/**
 * Asks git about the repository of a folder. Files are named by their object ids, so no path is taken for a pattern
 * or an option.
 *
 * @param errors a file for what git says on stderr
 */
record Git(Path folder, Path errors) {

    enum Type {
        FOLDER,
        SUBMODULE,
        LINK,
        FILE
    }

    record Entry(Git git, Type type, String id) {}

    /**
     * The real path of the work tree. It is found by the way up, since each git for Windows spells a drive differently.
     */
    Path top() throws IOException {
        // The second option fails outside a work tree, where the first would print nothing.
        String answers = new String(output("rev-parse", "--show-cdup", "--show-toplevel"), UTF_8);
        return folder.resolve(answers.substring(0, answers.indexOf('\n'))).toRealPath();
    }

    Entry commit(String ref) {
        try {
            String id = ref.startsWith("-") || ref.startsWith("^") ? "" : line("rev-parse", "--verify", "--quiet", ref);
            return new Entry(this, Type.FOLDER, line("rev-parse", "--verify", "--quiet", id + "^{commit}"));
        } catch (AliasUnavailableException absent) {
            throw new IllegalArgumentException(
                    "--git " + Text.visible(ref) + ": no such commit here; " + howToFetch(ref), absent);
        }
    }

    private String howToFetch(String ref) {
        boolean shallow = line("rev-parse", "--is-shallow-repository").equals("true");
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
    Map<Path, Entry> list(String id) {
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
                        .ifPresent(name -> entries.put(name, new Entry(this, type, modeTypeIdName[2])));
            }
        }
        return entries;
    }

    Optional<Path> linkTarget(String id) {
        return FilePaths.of(output("cat-file", "blob", id));
    }

    /** As a checkout would write it at that path, so that a filter such as git-crypt decrypts it. */
    void copy(String id, Path inRepository, Path target) throws IOException {
        String path = FilePaths.withSlashes(inRepository.toString());
        run(out -> Files.copy(out, target), "cat-file", "--filters", "--path=" + path, id);
    }

    private interface Reader<T> {
        T read(InputStream out) throws IOException;
    }

    private String line(String... arguments) {
        return new String(output(arguments), UTF_8).strip();
    }

    private byte[] output(String... arguments) {
        return run(InputStream::readAllBytes, arguments);
    }

    private <T> T run(Reader<T> reader, String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .directory(folder.toFile())
                .redirectError(errors.toFile());
        // A hook has these set, and git would then take this folder for the top of the work tree.
        builder.environment().keySet().removeAll(List.of("GIT_DIR", "GIT_WORK_TREE"));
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
