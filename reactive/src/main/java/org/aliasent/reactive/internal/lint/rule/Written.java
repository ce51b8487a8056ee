package org.aliasent.reactive.internal.lint.rule;

import java.nio.file.Path;
import java.util.Set;
import java.util.function.Supplier;
import org.aliasent.Destination;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.members.Members;
import org.jspecify.annotations.Nullable;

/** A name or a member, as it was written. */
public final class Written {

    private final String text;
    private final Alias alias;
    private final Path file;
    private final int line;
    private final int includeDepth;
    private final int position;
    private final Inspection inspection;
    private @Nullable Destination destination;
    private boolean mistaken;

    Written(String text, Alias alias, Path file, int line, int includeDepth, int position, Inspection inspection) {
        this.text = text;
        this.alias = alias;
        this.file = file;
        this.line = line;
        this.includeDepth = includeDepth;
        this.position = position;
        this.inspection = inspection;
    }

    public String text() {
        return text;
    }

    public Alias alias() {
        return alias;
    }

    public Path file() {
        return file;
    }

    public int line() {
        return line;
    }

    /** 0 in the aliases file itself. */
    public int includeDepth() {
        return includeDepth;
    }

    /** 0 for the name, and 1 for the first member. An include counts as its members. */
    public int position() {
        return position;
    }

    public Site site() {
        return inspection.site();
    }

    public Destination destination() {
        if (destination == null) {
            destination = Members.classify(text);
        }
        return destination;
    }

    /** Whether it is a refusal, or another of Exim's items. */
    public boolean isSpecial() {
        return destination() instanceof Destination.Reject || Members.isBlackhole(text) || Members.isUnknown(text);
    }

    public boolean isCommandOrFile() {
        return (destination() instanceof Destination.Command || destination() instanceof Destination.File)
                && !isSpecial();
    }

    boolean isMistaken() {
        return mistaken;
    }

    public boolean wants(Kind kind) {
        return inspection.findings().wants(file, kind);
    }

    public @Nullable Program server() {
        return inspection.findings().server();
    }

    public void report(Kind kind, Supplier<String> message) {
        report(kind, kind.misreaders(), message);
    }

    public void report(Kind kind, Set<Program> misreaders, Supplier<String> message) {
        mistaken |= kind.severity() == Diagnostic.Severity.WARNING;
        inspection.findings().add(file, line, kind, misreaders, position == 0 ? null : text, message);
    }
}
