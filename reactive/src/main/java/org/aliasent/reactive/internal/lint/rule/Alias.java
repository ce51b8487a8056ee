package org.aliasent.reactive.internal.lint.rule;

import java.nio.file.Path;

/** An entry, as the parser meets it. */
public record Alias(String name, Path file, int line) {}
