package org.aliasent.reactive.internal.parser.diagnostics;

/** What the parser found on a line or in a member. */
public record Finding(Kind kind, Message message) {}
