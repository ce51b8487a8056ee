package org.aliasent.conformance;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the rounds of one measurement gave. */
record Samples(List<Double> values) {

    static Samples of(DoubleStream values) {
        return new Samples(values.boxed().toList());
    }

    double median() {
        return quantile(0.5);
    }

    double quantile(double share) {
        List<Double> sorted = values.stream().sorted().toList();
        double place = share * (sorted.size() - 1);
        double below = sorted.get((int) place);
        return below + (place - Math.floor(place)) * (sorted.get((int) Math.ceil(place)) - below);
    }

    /** Round by round, since a machine's speed changes more between rounds than within one. */
    Samples dividedBy(Samples other) {
        return of(IntStream.range(0, values.size()).mapToDouble(round -> values.get(round) / other.values.get(round)));
    }

    Samples everyOther(int first) {
        return of(IntStream.iterate(first, round -> round < values.size(), round -> round + 2)
                .mapToDouble(values::get));
    }
}
