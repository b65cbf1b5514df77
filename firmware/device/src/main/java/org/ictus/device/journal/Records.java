package org.ictus.device.journal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.image.Identity;
import org.ictus.core.predict.Entrainment;
import org.ictus.core.predict.Outlook;
import org.ictus.core.signal.Quality;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.Words;
import org.ictus.device.loop.ArmingTerms;
import org.ictus.device.loop.Fault;
import org.ictus.device.loop.Program;
import org.ictus.device.loop.Reassignment;
import org.ictus.device.loop.Session;
import org.ictus.device.units.Units;
import org.jspecify.annotations.Nullable;

/** Turns ring entries into what records say, in people's names and units. For the writer's thread. */
final class Records {
    private final long offsetNanos;
    private @Nullable Program program;

    /** What was last recorded of each channel. */
    private Quality[] qualities = {};

    /** @param offsetNanos device time less clock time */
    Records(long offsetNanos) {
        this.offsetNanos = offsetNanos;
    }

    /** Null for an entry that would tell nothing new. */
    @Nullable
    Payload payload(Entry entry) {
        long[] n = entry.numbers;
        String prompt = Words.of(entry.prompt);
        return switch (entry.kind) {
            case PROGRAM -> program(((Session) Objects.requireNonNull(entry.subject)).program());
            case ASSIGNED -> assigned((Reassignment) Objects.requireNonNull(entry.subject));
            case HEARTBEAT -> heartbeat(entry);
            case ARMED -> new Payload.Armed(n[0] == 1, arming(entry), (ArmingTerms) entry.subject);
            case DISARMED ->
                entry.subject instanceof String reason
                        ? new Payload.Disarmed(Words.of(Fault.RESTART), reason)
                        : new Payload.Disarmed(word(entry), "");
            case ARM_REFUSED -> new Payload.ArmRefused(word(entry));
            case TRAIN_REFUSED -> new Payload.TrainRefused(word(entry), prompt, n[0] < 0 ? null : n[0]);
            case FAULT -> fault(entry);
            case ALARM -> alarm(n);
            case DETECTION_ENDED -> new Payload.DetectionEnded(quietSeconds(entry.frame, n[0]));
            case WARNING -> new Payload.Warning(shortened(Units.score((int) n[0])));
            case SITES ->
                watching(entry)
                        .map(now -> new Payload.Sites(
                                n[0] == 1, now.watchedText(), now.watchedText(this::predictorChannelName)))
                        .orElse(null);
            case QUALITY -> quality((int) n[0], (Quality) Objects.requireNonNull(entry.subject));
            case TRAIN -> new Payload.Train(n[0] + offsetNanos, n[1], (int) n[2], word(entry), prompt);
            case PULSE -> new Payload.Pulse(n[0], n[1]);
            case TRAIN_ENDED -> new Payload.TrainEnded((int) n[0], word(entry), n[1]);
            case PROCESSED -> new Payload.Processed(n[0], n[1], blankedRuns(n), entry.subject != null);
            default -> throw new IllegalStateException(entry.kind + " does not come from the control thread");
        };
    }

    private static List<Integer> blankedRuns(long[] numbers) {
        return Arrays.stream(numbers)
                .skip(2)
                .filter(run -> run != 0)
                .boxed()
                .flatMap(run -> Stream.of((int) (run >>> Integer.SIZE), run.intValue()))
                .toList();
    }

    private static Payload assigned(Reassignment change) {
        return new Payload.Assigned(change.subject(), change.previous(), change.key());
    }

    Payload program(Program next) {
        program = next;
        SignalSpec signal = next.pipeline().signal();
        qualities = new Quality[signal.channels()];
        Arrays.fill(qualities, Quality.GOOD);
        Optional<Outlook> outlook = next.pipeline()
                .prediction()
                .map(prediction -> prediction.predictor().outlook());
        return new Payload.Program(
                signal.inputs(),
                outlook.map(Outlook::horizonSeconds).orElse(null),
                outlook.map(Outlook::occurrenceSeconds).orElse(null),
                outlook.map(Outlook::leadSeconds).orElse(null),
                next.entrainment().map(Entrainment::watchedText).orElse(""),
                next.fingerprint(),
                next.image().sha256(),
                signal.converter().bits(),
                signal.converter().rateHz(),
                Units.microvoltsPerCount(signal.converter()),
                Words.of(next.therapy().therapy().mode()),
                next.therapy().text(),
                next.image().image().subject(),
                next.image().image().identity().map(Identity::version).orElse(0));
    }

    private Payload heartbeat(Entry entry) {
        return new Payload.Heartbeat(
                entry.numbers[0] == 1,
                entry.numbers[1],
                program == null ? "" : program.fingerprint(),
                arming(entry),
                watching(entry).map(Entrainment::watchedText).orElse(""),
                IntStream.range(0, qualities.length)
                        .filter(channel -> qualities[channel] != Quality.GOOD)
                        .mapToObj(this::channelName)
                        .toList());
    }

    private static String arming(Entry entry) {
        return entry.subject instanceof ArmingTerms terms ? ArmingFile.fingerprint(terms) : "";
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

    private Payload fault(Entry entry) {
        if (entry.subject instanceof Throwable cause) {
            return new Payload.Faulted(Words.of(Fault.EXCEPTION), "", 0, 0, cause.toString());
        }
        long number = entry.numbers[0];
        return new Payload.Faulted(
                word(entry),
                entry.subject == Fault.ELECTRODE_LOST ? channelName(number) : "",
                entry.subject == Fault.ADC_OVERRUN ? number : 0,
                entry.subject == Fault.PULSE_OVERRUN ? number : 0,
                "");
    }

    private Payload alarm(long[] n) {
        Units units = units();
        int measure = (int) n[1];
        return new Payload.Alarm(
                channelName(n[0]),
                units.measure(measure).name(),
                shortened(units.meanAtLevel(measure, (int) n[2])),
                shortened(units.meanAtLevel(measure, (int) n[3])),
                units.unit(measure),
                shortened(Units.score((int) n[4])),
                shortened(Units.score((int) n[5])));
    }

    /** To the digits of a float, as the core has no more. */
    private static double shortened(double value) {
        return Double.parseDouble(Float.toString((float) value));
    }

    private double quietSeconds(long frame, long lastActiveFrame) {
        return units().seconds(frame - units().spec().detectionEndFrame(frame, lastActiveFrame));
    }

    /** Blanking follows from the trains and a gap from its fault, so only an electrode's own state is recorded. */
    private @Nullable Payload quality(int channel, Quality quality) {
        if (quality == Quality.BLANKED || quality == Quality.MISSING || quality == qualities[channel]) {
            return null;
        }
        qualities[channel] = quality;
        return new Payload.Quality(channelName(channel), Words.of(quality));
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
