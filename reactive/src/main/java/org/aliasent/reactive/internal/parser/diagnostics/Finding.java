package org.aliasent.reactive.internal.parser.diagnostics;

import java.util.Set;

/** What the parser found on a line or in a member. */
public record Finding(Kind kind, Set<Program> misreaders, String message) {

    public Finding(Problem problem, String message) {
        this(problem, problem.misreaders(), message);
    }
}
