package org.ictus.device.journal;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ictus.core.predict.Entrainment;
import org.ictus.core.signal.Quality;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.Words;
import org.ictus.device.loop.ArmingTerms;
import org.ictus.device.loop.Fault;
import org.ictus.device.loop.Program;
import org.ictus.device.loop.Session;
import org.ictus.device.units.Units;
import org.jspecify.annotations.Nullable;

/** Turns ring entries into the fields of records, in people's names and units. For the writer's thread. */
final class Records {
    private final long offsetNanos;
    private @Nullable Program program;

    /** What was last recorded of each channel. */
    private Quality[] qualities = {};

    /** @param offsetNanos device time less clock time */
    Records(long offsetNanos) {
        this.offsetNanos = offsetNanos;
    }

    /** Empty for an entry that would tell nothing new. */
    Optional<ObjectNode> fields(Entry entry) {
        ObjectNode fields = JsonNodeFactory.instance.objectNode().put("frame", entry.frame);
        long[] n = entry.numbers;
        return Optional.ofNullable(
                switch (entry.kind) {
                    case PROGRAM -> program(fields, ((Session) Objects.requireNonNull(entry.subject)).program());
                    case HEARTBEAT -> heartbeat(fields, entry);
                    case ARMED ->
                        entry.subject instanceof ArmingTerms terms
                                ? fields.put("resumed", n[0] == 1)
                                        .put("arming", ArmingFile.fingerprint(terms))
                                        .set("terms", ArmingFile.json(terms))
                                : fields;
                    case DISARMED, ARM_REFUSED ->
                        entry.subject instanceof String reason
                                ? fields.put("cause", Words.of(Fault.RESTART)).put("detail", reason)
                                : fields.put("cause", word(entry));
                    case TRAIN_REFUSED -> refusal(fields, entry);
                    case FAULT -> fault(fields, entry);
                    case ALARM -> alarm(fields, n);
                    case DETECTION_ENDED -> fields.put("quietSeconds", quietSeconds(entry.frame, n[0]));
                    case WARNING -> fields.put("score", (float) Units.score((int) n[0]));
                    case SITES -> choice(fields, entry);
                    case QUALITY -> quality(fields, (int) n[0], (Quality) Objects.requireNonNull(entry.subject));
                    case TRAIN ->
                        fields.put("startNanos", n[0] + offsetNanos)
                                .put("episode", n[1])
                                .put("repeat", n[2])
                                .put("arm", word(entry))
                                .put("prompt", Words.of(entry.prompt));
                    case PULSE -> fields.put("firstNanos", n[0]).put("secondNanos", n[1]);
                    case TRAIN_ENDED -> trainEnd(fields, entry);
                    default -> fields;
                });
    }

    private static ObjectNode refusal(ObjectNode fields, Entry entry) {
        fields.put("cause", word(entry)).put("prompt", Words.of(entry.prompt));
        return entry.numbers[0] < 0 ? fields : fields.put("episode", entry.numbers[0]);
    }

    private static ObjectNode trainEnd(ObjectNode fields, Entry entry) {
        fields.put("pulses", entry.numbers[0]).put("cut", word(entry));
        return entry.numbers[1] == 0 ? fields : fields.put("netPicocoulombs", entry.numbers[1]);
    }

    private ObjectNode program(ObjectNode fields, Program next) {
        program = next;
        SignalSpec signal = next.pipeline().signal();
        qualities = new Quality[signal.channels()];
        Arrays.fill(qualities, Quality.GOOD);
        signal.inputs().forEach(fields.putArray("inputs")::add);
        next.pipeline()
                .prediction()
                .map(prediction -> prediction.predictor().outlook())
                .ifPresent(outlook -> fields.put("horizonSeconds", outlook.horizonSeconds())
                        .put("occurrenceSeconds", outlook.occurrenceSeconds())
                        .put("leadSeconds", outlook.leadSeconds()));
        next.entrainment().ifPresent(first -> fields.put("sites", first.watchedText()));
        return fields.put("program", next.fingerprint())
                .put("image", next.image().sha256())
                .put("bits", signal.converter().bits())
                .put("rateHz", signal.converter().rateHz())
                .put("microvoltsPerCount", Units.microvoltsPerCount(signal.converter()))
                .put("mode", Words.of(next.therapy().therapy().mode()))
                .put("therapy", next.therapy().text());
    }

    /** It repeats all that a restart needs, since {@link History} reads only the last day. */
    private ObjectNode heartbeat(ObjectNode fields, Entry entry) {
        fields.put("armed", entry.numbers[0] == 1)
                .put("episodes", entry.numbers[1])
                .put("program", program == null ? "" : program.fingerprint());
        if (entry.subject instanceof ArmingTerms terms) {
            fields.put("arming", ArmingFile.fingerprint(terms));
        }
        watching(entry).ifPresent(now -> fields.put("sites", now.watchedText()));
        return fields;
    }

    private @Nullable ObjectNode choice(ObjectNode fields, Entry entry) {
        return watching(entry)
                .map(now -> fields.put("found", entry.numbers[0] == 1)
                        .put("sites", now.watchedText())
                        .put("channels", now.watchedText(this::predictorChannelName)))
                .orElse(null);
    }

    /** An entry holds no sites while those that the program began with stand. */
    private Optional<Entrainment> watching(Entry entry) {
        List<Integer> chosen = PackedSites.of(entry);
        return Optional.ofNullable(program)
                .flatMap(Program::entrainment)
                .map(first -> chosen.isEmpty() ? first : first.watching(chosen));
    }

    private String predictorChannelName(int channel) {
        return Objects.requireNonNull(program)
                .pipeline()
                .prediction()
                .orElseThrow()
                .frontEnd()
                .signal()
                .channelName(channel);
    }

    private ObjectNode fault(ObjectNode fields, Entry entry) {
        if (entry.subject instanceof Throwable cause) {
            return fields.put("fault", Words.of(Fault.EXCEPTION)).put("detail", cause.toString());
        }
        fields.put("fault", word(entry));
        long detail = entry.numbers[0];
        return switch ((Fault) Objects.requireNonNull(entry.subject)) {
            case ELECTRODE_LOST -> fields.put("channel", channelName(detail));
            case ADC_OVERRUN -> fields.put("lostFrames", detail);
            case PULSE_OVERRUN -> fields.put("highNanos", detail);
            default -> fields;
        };
    }

    private ObjectNode alarm(ObjectNode fields, long[] n) {
        Units units = units();
        int measure = (int) n[1];
        return fields.put("channel", channelName(n[0]))
                .put("feature", units.measure(measure).name())
                .put("value", (float) units.meanAtLevel(measure, (int) n[2]))
                .put("threshold", (float) units.meanAtLevel(measure, (int) n[3]))
                .put("unit", units.unit(measure))
                .put("score", (float) Units.score((int) n[4]))
                .put("scoreThreshold", (float) Units.score((int) n[5]));
    }

    private double quietSeconds(long frame, long lastActiveFrame) {
        return units().seconds(frame - units().spec().detectionEndFrame(frame, lastActiveFrame));
    }

    /** Blanking follows from the trains and a gap from its fault, so only an electrode's own state is recorded. */
    private @Nullable ObjectNode quality(ObjectNode fields, int channel, Quality quality) {
        if (quality == Quality.BLANKED || quality == Quality.MISSING || quality == qualities[channel]) {
            return null;
        }
        qualities[channel] = quality;
        return fields.put("channel", channelName(channel)).put("quality", Words.of(quality));
    }

    private String channelName(long channel) {
        return units().spec().signal().channelName((int) channel);
    }

    private Units units() {
        return new Units(Objects.requireNonNull(program).pipeline().frontEnd());
    }

    private static String word(Entry entry) {
        return Words.of((Enum<?>) Objects.requireNonNull(entry.subject));
    }
}
