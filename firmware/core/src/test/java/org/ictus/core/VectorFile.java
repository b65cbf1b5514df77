package org.ictus.core;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ictus.core.detect.Classifier;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Evidence;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.predict.Forecaster;
import org.ictus.core.predict.Outlook;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.core.signal.Biquad;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.Decimation;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;

/** One file of test-vectors/, in the format of docs/test-vectors.md. */
record VectorFile(List<String> header, List<String> input, List<String> output) {
    static VectorFile read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        int input = lines.indexOf("input");
        int output = lines.indexOf("output");
        return new VectorFile(
                lines.subList(0, input), lines.subList(input + 1, output), lines.subList(output + 1, lines.size()));
    }

    static int[] numbers(String words) {
        return Arrays.stream(words.split(" "))
                .filter(word -> word.matches("-?\\d+"))
                .mapToInt(Integer::parseInt)
                .toArray();
    }

    String stage() {
        return lines("stage").get(0);
    }

    SignalSpec signal() {
        int[] converter = rows("converter").get(0);
        return new SignalSpec(
                new Converter(
                        converter[0],
                        converter[1],
                        rows("count").stream().mapToInt(n -> n[0]).findFirst().orElse(1_000_000)),
                IntStream.range(0, rows("inputs").get(0)[0])
                        .mapToObj(Integer::toString)
                        .toList(),
                rows("channel").stream().map(n -> new Derivation(n[0], n[1])).toList(),
                rows("decimate").stream()
                        .map(n -> new Decimation(
                                n[0], Arrays.stream(n).skip(1).boxed().toList()))
                        .toList(),
                rows("filter").stream().map(VectorFile::filter).toList());
    }

    FrontEndSpec frontEnd() {
        int[] window = rows("window").get(0);
        List<Measure> measures = new ArrayList<>();
        for (String line : lines("measure")) {
            measures.add(new Measure(
                    Feature.byId(line.split(" ")[0]),
                    filter(numbers(line)),
                    rest("settings", measures.size()),
                    rest("own-window", measures.size()).stream().findFirst().orElse(0)));
        }
        return new FrontEndSpec(signal(), new WindowSpec(window[0], window[1], window[2], measures));
    }

    DetectorSpec detector() {
        List<List<Rule.Term>> rules = new ArrayList<>();
        for (int[] n : rows("term")) {
            if (n[0] == rules.size()) {
                rules.add(new ArrayList<>());
            }
            int index = rules.stream().mapToInt(List::size).sum();
            rules.get(n[0])
                    .add(term(
                            n,
                            rows("learning " + index).stream()
                                    .findFirst()
                                    .map(l -> new Statistic.Learning(l[0], l[1]))));
        }
        int[] n = rows("decision").get(0);
        return new DetectorSpec(
                IntStream.range(0, rules.size())
                        .mapToObj(rule -> new Rule(
                                rules.get(rule),
                                classifier(rule),
                                rows("own-threshold " + rule).stream()
                                        .findFirst()
                                        .map(t -> new Rule.Threshold(t[0], t[1]))))
                        .toList(),
                new DecisionSpec(
                        n[0],
                        n[1],
                        n[2],
                        n[3],
                        n[4],
                        n[5],
                        n[6],
                        rows("evidence").stream().findFirst().map(e -> new Evidence(e[0], e[1], e[2]))));
    }

    PredictorSpec predictor() {
        String line = lines("forecaster").get(0);
        int[] n = rows("warning").get(0);
        return PredictorSpec.of(
                Forecaster.of(
                        line.split(" ")[0], Arrays.stream(numbers(line)).boxed().toList()),
                n[0],
                n[1],
                n[2],
                new Outlook(n[3], n[4], n[3] + n[4]));
    }

    private static Rule.Term term(int[] n, Optional<Statistic.Learning> learning) {
        Statistic statistic = new Statistic(n[1], n[2], n[3], n[4], n[5], learning);
        return n.length > 7 ? new Rule.Term(statistic, n[6], n[7], n[8]) : new Rule.Term(statistic, n[6]);
    }

    private Optional<Classifier> classifier(int rule) {
        return lines("classifier " + rule).stream()
                .findFirst()
                .map(line -> Classifier.of(line.split(" ")[0], rest("classifier", rule)));
    }

    /** The numbers on the line that starts with {@code key} and {@code index}, if there is one. */
    List<Integer> rest(String key, int index) {
        return rows(key + " " + index).stream()
                .flatMapToInt(Arrays::stream)
                .boxed()
                .toList();
    }

    private static Filter filter(int[] n) {
        return new Filter(
                "",
                IntStream.iterate(0, i -> i < n.length, i -> i + 5)
                        .mapToObj(i -> new Biquad(n[i], n[i + 1], n[i + 2], n[i + 3], n[i + 4]))
                        .toList());
    }

    private List<int[]> rows(String key) {
        return lines(key).stream().map(VectorFile::numbers).toList();
    }

    private List<String> lines(String key) {
        return header.stream()
                .filter(line -> line.startsWith(key + " "))
                .map(line -> line.substring(key.length() + 1))
                .toList();
    }
}
