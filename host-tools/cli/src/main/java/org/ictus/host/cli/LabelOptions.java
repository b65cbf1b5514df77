package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ictus.host.recording.Labelling;
import org.ictus.host.recording.Labelling.Meaning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where labels are and how they are worded, for every command that reads them. */
final class LabelOptions {
    private static final String ANNOTATIONS = "annotations";

    @Option(
            names = "--labels",
            paramLabel = "FILE|annotations",
            description = "Take the labels from this table or summary, or from each recording's annotations.")
    private @Nullable String source;

    @Option(
            names = "--seizure-label",
            paramLabel = "TEXT",
            split = ",",
            description = "Your words for a seizure. In these four options * stands for anything.")
    private List<String> seizure = new ArrayList<>();

    @Option(
            names = "--start-label",
            paramLabel = "TEXT",
            split = ",",
            description = "Your words for a seizure's start.")
    private List<String> start = new ArrayList<>();

    @Option(names = "--end-label", paramLabel = "TEXT", split = ",", description = "Your words for a seizure's end.")
    private List<String> end = new ArrayList<>();

    @Option(names = "--ignore-label", paramLabel = "TEXT", split = ",", description = "Labels that mark no seizure.")
    private List<String> ignored = new ArrayList<>();

    @Option(
            names = "--label-times",
            paramLabel = "clock|elapsed",
            description = "Whether 01:02:03 is a time of day or counts from the first sample.")
    private Labelling.@Nullable Times times;

    Labelling labelling(boolean severalRecordings) {
        return new Labelling(
                Optional.ofNullable(source)
                        .filter(name -> !name.equals(ANNOTATIONS))
                        .map(Path::of),
                ANNOTATIONS.equals(source),
                severalRecordings,
                Map.of(Meaning.SEIZURE, seizure, Meaning.START, start, Meaning.END, end, Meaning.IGNORED, ignored),
                Optional.ofNullable(times));
    }
}
