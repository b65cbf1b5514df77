package org.ictus.host.train;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.host.design.WindowDesign;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.FeatureTable;
import org.ictus.host.replay.Playback;

/** Prints features of a recording, chosen by name and measured as training would measure them. */
public record FeatureExport(List<String> ids, Tuning tuning, WindowDesign window) {
    /** The names to choose from. */
    public static final List<String> IDS = Stream.concat(
                    Stream.of(Feature.values()).filter(f -> !f.programmed()).map(Feature::id),
                    Stream.of(Method.BAND_POWER))
            .toList();

    public void print(Recording recording, Playback playback, PrintWriter out) {
        List<Measure> measures = new ArrayList<>();
        List<String> headings = new ArrayList<>();
        for (String id : ids) {
            // The one name that stands for several columns.
            boolean bands = id.equals(Method.BAND_POWER);
            for (Measure measure : bands
                    ? Method.bandPowers(tuning, playback.signal().rateHz())
                    : List.of(tuning.measure(Feature.byId(id)))) {
                measures.add(measure);
                headings.add(bands ? "power " + measure.band().name() : id);
            }
        }
        FrontEndSpec spec = new FrontEndSpec(playback.signal(), window.toSpec(measures));
        FeatureTable table = new FeatureTable(
                spec, headings, window.stepSamples() / spec.windows().stepSamples(), out);
        try (Feedback.Task task = playback.feedback().start("Reading", Playback.work(List.of(recording)))) {
            playback.play(recording, new FrontEnd(spec, table, playback.lanes(recording)), task);
        }
    }
}
