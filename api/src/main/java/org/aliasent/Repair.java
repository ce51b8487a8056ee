package org.aliasent;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An edit that mends some diagnostics: whole lines of one file, and their replacement. This library reads both alike,
 * unless a comma was missing between two recipients. It {@linkplain #mayMoveMailOn() may move mail} on a server that misread the old lines.
 */
public final class Repair {

    private final Path file;
    private final int line;
    private final String before;
    private final String after;
    private final Charset charset;
    private final Set<String> kinds;
    private final Set<String> mayMoveMailOn;

    /** A repair that moves no mail. Copies {@code kinds}. Nothing may be null. */
    public Repair(Path file, int line, String before, String after, Charset charset, Set<String> kinds) {
        this(file, line, before, after, charset, kinds, Set.of());
    }

    /** Copies both sets. Nothing may be null. */
    public Repair(
            Path file,
            int line,
            String before,
            String after,
            Charset charset,
            Set<String> kinds,
            Set<String> mayMoveMailOn) {
        this.file = Objects.requireNonNull(file, "file");
        this.line = line;
        this.before = Objects.requireNonNull(before, "before");
        this.after = Objects.requireNonNull(after, "after");
        this.charset = Objects.requireNonNull(charset, "charset");
        this.kinds = Collections.unmodifiableSet(new TreeSet<>(kinds));
        this.mayMoveMailOn = Collections.unmodifiableSet(new TreeSet<>(mayMoveMailOn));
    }

    /** The aliases file, or an included one. */
    @JsonProperty
    public Path file() {
        return file;
    }

    /** The first line to replace, from 1, in the file as it is. As in a {@link Diagnostic}, LF, CRLF and CR end a line. */
    @JsonProperty
    public int line() {
        return line;
    }

    /** The lines as they are, with their line ends. */
    @JsonProperty
    public String before() {
        return before;
    }

    /** The lines that replace {@link #before()}. */
    @JsonProperty
    public String after() {
        return after;
    }

    /** The charset that turns both texts into the file's bytes: UTF-8, or ISO-8859-1 if those are not valid UTF-8. */
    @JsonProperty
    public Charset charset() {
        return charset;
    }

    /** The {@linkplain Diagnostic#kind() kinds} of diagnostic that this repair mends, in alphabetical order. */
    @JsonProperty
    public Set<String> kinds() {
        return kinds;
    }

    /**
     * The servers that misread the old lines, and so may deliver differently afterwards: some of {@code exim}, {@code
     * postfix} and {@code sendmail}, in that order. It follows from the lines, so {@link #equals} leaves it out.
     */
    @JsonProperty
    public Set<String> mayMoveMailOn() {
        return mayMoveMailOn;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Repair that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    private List<Object> parts() {
        return List.of(file, line, before, after, charset, kinds);
    }

    @Override
    public String toString() {
        return "Repair[file=" + file + ", line=" + line + ", kinds=" + kinds + "]";
    }
}
