package org.ictus.device.link;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.core.detect.Classifier;
import org.ictus.core.detect.NearestNeighbours;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.image.Image;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.Words;
import org.ictus.device.loop.Glance;
import org.ictus.device.loop.RecentFrames;
import org.ictus.device.loop.Session;
import org.ictus.device.mqtt.Message;
import org.ictus.device.units.Units;

/** The messages for a live view: the score and the EEG. It only ever reads from the control thread. */
final class PreviewMessages {
    private static final int PREVIEW_RATE_HZ = 200;

    /** Each message repeats the detections of this long, so that neither a lost one nor a late viewer misses any. */
    private static final int DETECTIONS_SECONDS = 30;

    private PreviewMessages() {}

    static ObjectNode features(Session session) {
        PipelineSpec spec = session.program().pipeline();
        Units units = new Units(spec.frontEnd());
        Glance glance = session.glance();
        int score = glance.score();
        long frame = glance.frame();
        ObjectNode preview = Message.object()
                .put("frame", frame)
                .put("seconds", units.seconds(frame))
                .put("score", score == RunningRule.NO_SCORE ? null : Float.valueOf((float) Units.score(score)))
                .put("threshold", (float) Units.score(glance.threshold()))
                .put("scoreUnit", scoreUnit(session.program().image().image()))
                .put("stepSeconds", units.stepSeconds())
                .put("feature", units.measure(0).name())
                .put("unit", units.unit(0));
        ArrayNode detections = preview.putArray("detections");
        long fromFrame =
                frame - (long) DETECTIONS_SECONDS * spec.signal().converter().rateHz();
        for (Glance.Detection detection : glance.detectionsFrom(fromFrame)) {
            ObjectNode span = detections.addObject().put("alarmSeconds", units.seconds(detection.alarmFrame()));
            detection
                    .lastActiveFrame()
                    .ifPresent(last ->
                            span.put("endSeconds", units.seconds(spec.frontEnd().detectionEndFrame(frame, last))));
        }
        ArrayNode channels = preview.putArray("channels");
        for (int channel = 0; channel < spec.signal().channels(); channel++) {
            channels.addObject()
                    .put("name", spec.signal().channelName(channel))
                    .put("quality", Words.of(glance.quality(channel)))
                    .put("value", (float) units.meanAtLevel(0, glance.level(channel)));
        }
        return preview;
    }

    /** An image does not store it, but it follows from how the rules were made; see docs/dashboard.md. */
    static String scoreUnit(Image image) {
        List<Rule> rules = image.pipeline().detector().rules();
        if (rules.stream().anyMatch(rule -> rule.own().isPresent())) {
            boolean plain = rules.stream()
                    .allMatch(rule -> rule.own().isPresent()
                            && rule.terms().size() == 1
                            && rule.classifier().isEmpty()
                            && Math.abs(rule.terms().get(0).weight()) == 1 << Rule.WEIGHT_FRACTION_BITS);
            return plain ? "octaves" : "a.u.";
        }
        Optional<Classifier> classifier = rules.get(0).classifier();
        if (classifier.isPresent()) {
            return classifier.get() instanceof NearestNeighbours ? "votes" : "a.u.";
        }
        if (image.provenance().handWritten()
                || image.edits().stream().anyMatch(edit -> edit.change().startsWith(Image.Edit.RULES_CHANGED))) {
            return "a.u.";
        }
        if (!image.provenance().method().equals("auto")) {
            return "spreads";
        }
        boolean unweighted = rules.stream()
                .flatMap(rule -> rule.terms().stream())
                .allMatch(term -> term.weight() == 1 << Rule.WEIGHT_FRACTION_BITS);
        return unweighted ? "octaves" : "log-odds";
    }

    /**
     * The raw inputs from {@code fromFrame} on, averaged down to about 200 Hz. That is for the eye, not for analysis.
     */
    static ObjectNode eeg(Session session, long fromFrame) {
        SignalSpec signal = session.program().pipeline().signal();
        int rateHz = signal.converter().rateHz();
        int inputs = signal.inputs().size();
        int factor = Math.max(1, rateHz / PREVIEW_RATE_HZ);
        long first = session.recent()
                .firstHeldFrom(Math.max(fromFrame, session.recent().endFrame() - 2L * rateHz));
        List<int[]> sums = sums(session.recent(), first, 2 * rateHz / factor, factor, inputs);
        double scale = Units.microvoltsPerCount(signal.converter()) / factor;
        ObjectNode preview = Message.object()
                .put("frame", first)
                .put("seconds", (double) first / rateHz)
                .put("frames", sums.size() * factor)
                // A second's margin, since an amplifier can take longer to settle than the blanking allows it.
                .put("train", session.glance().trainEndFrame() > first - rateHz)
                .put("rateHz", (double) rateHz / factor);
        ArrayNode channels = preview.putArray("channels");
        for (int input = 0; input < inputs; input++) {
            ArrayNode microvolts =
                    channels.addObject().put("name", signal.inputs().get(input)).putArray("microvolts");
            for (int[] point : sums) {
                microvolts.add(Math.round(point[input] * scale));
            }
        }
        return preview;
    }

    /** For up to {@code most} runs of {@code factor} frames, each input's sum. A run at a time makes little garbage. */
    private static List<int[]> sums(RecentFrames recent, long first, int most, int factor, int inputs) {
        List<int[]> points = new ArrayList<>();
        short[] counts = new short[factor * inputs];
        while (points.size() < most
                && recent.copy(first + (long) points.size() * factor, Long.MAX_VALUE, counts) == factor) {
            int[] sums = new int[inputs];
            for (int i = 0; i < counts.length; i++) {
                sums[i % inputs] += counts[i];
            }
            points.add(sums);
        }
        return points;
    }
}
