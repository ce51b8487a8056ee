package org.aliasent.conformance.isolation;

/**
 * What getent printed, or what the library says that it should print.
 *
 * @param output one byte in each char
 */
public record Answer(String output, int exitCode) {

    public static final int TIMED_OUT = 124;
    public static final int OVER_OUTPUT_CAP = 128 + 25; // SIGXFSZ
}
