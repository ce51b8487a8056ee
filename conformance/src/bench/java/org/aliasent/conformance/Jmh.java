package org.aliasent.conformance;

import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One method of {@link AliasesBenchmark} on one input. Times are in nanoseconds. */
final class Jmh {

    /** Times that were taken in turns. */
    record Pair(Samples ours, Samples theirs) {}

    private final ChainedOptionsBuilder options;

    Jmh(String method, Path file, int entries) {
        options = new OptionsBuilder()
                .include("AliasesBenchmark\\." + method + "$")
                .param("path", file.toString())
                .param("entries", String.valueOf(entries))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    Samples onThreads(int threads) throws RunnerException {
        options.threads(threads);
        return times(iterations());
    }

    Pair beside(Peers.Task task, Path work) throws RunnerException {
        options.addProfiler(PeerProfiler.class, task + " " + work);
        List<IterationResult> iterations = iterations();
        return new Pair(
                times(iterations),
                Samples.of(iterations.stream()
                        .mapToDouble(each -> each.getSecondaryResults()
                                .get(PeerProfiler.LABEL)
                                .getScore())));
    }

    /** For a method that takes {@link AliasesBenchmark.Turns}. */
    Pair besideItsYardstick() throws RunnerException {
        options.measurementIterations(2 * AliasesBenchmark.ROUNDS);
        Samples both = times(iterations());
        return new Pair(both.everyOther(1), both.everyOther(0));
    }

    /** Both from one run: beside the yardstick, and beside the peer. */
    List<Pair> besideItsYardstickAnd(Peers.Task task, Path work) throws RunnerException {
        options.measurementIterations(2 * AliasesBenchmark.ROUNDS);
        Pair all = beside(task, work);
        Samples ours = all.ours().everyOther(1);
        return List.of(
                new Pair(ours, all.ours().everyOther(0)),
                new Pair(ours, all.theirs().everyOther(1)));
    }

    Pair besideItselfOn(Path otherFile) throws RunnerException {
        options.param("otherPath", otherFile.toString());
        return besideItsYardstick();
    }

    private List<IterationResult> iterations() throws RunnerException {
        return new Runner(options.build())
                .runSingle().getBenchmarkResults().stream()
                        .flatMap(fork -> fork.getIterationResults().stream())
                        .toList();
    }

    private static Samples times(List<IterationResult> iterations) {
        return Samples.of(
                iterations.stream().mapToDouble(each -> each.getPrimaryResult().getScore()));
    }
}
