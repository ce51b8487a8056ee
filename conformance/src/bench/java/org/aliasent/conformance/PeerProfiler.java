package org.aliasent.conformance;

import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/** Runs a native peer on the benchmark's input after each of JMH's iterations, and adds its time to the result. */
public final class PeerProfiler implements InternalProfiler {

    static final String LABEL = "peer";

    private final Peers.Task task;
    private final Peers peers;

    /** The task, a blank, and the work folder. */
    public PeerProfiler(String options) {
        String[] parts = options.split(" ", 2);
        task = Peers.Task.valueOf(parts[0]);
        peers = new Peers(Path.of(parts[1]));
    }

    @Override
    public String getDescription() {
        return "The time of a native peer";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

    @Override
    public List<ScalarResult> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult ours) {
        if (iteration.getType() == IterationType.WARMUP) {
            return List.of();
        }
        try {
            double nanos = peers.time(
                    task, Path.of(benchmark.getParam("path")), Integer.parseInt(benchmark.getParam("entries")));
            return List.of(new ScalarResult(LABEL, nanos, "ns/op", AggregationPolicy.AVG));
        } catch (Exception failure) {
            throw new IllegalStateException(task + " failed", failure);
        }
    }
}
