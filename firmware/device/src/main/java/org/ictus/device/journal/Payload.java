package org.ictus.device.journal;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.core.predict.Outlook;
import org.ictus.core.safety.Veto;
import org.ictus.device.file.Words;
import org.ictus.device.loop.Arm;
import org.ictus.device.loop.ArmingTerms;
import org.ictus.device.loop.Fault;
import org.ictus.device.loop.Prompt;
import org.jspecify.annotations.Nullable;

/**
 * What a record says, with a case for each {@link Kind}. The components are the fields that docs/journal.md lists, and
 * one that older firmware did not write reads as empty or 0. Causes stay words, since later firmware may know more.
 */
public sealed interface Payload {
    /** A kind that only later firmware writes. */
    record Unknown(String kind) implements Payload {}

    /** A start of the firmware. {@code subject} is empty on a device that is assigned to none. */
    record Boot(
            String device,
            String profile,
            String board,
            String firmware,
            boolean afterCrash,
            boolean assumedTrain,
            boolean armed,
            long episodes,
            @JsonInclude(NON_EMPTY) String subject)
            implements Payload {
        /** Whether the board was wired to no living animal. */
        public boolean synthetic() {
            return board.startsWith("simulated") || board.startsWith("emulated");
        }
    }

    /**
     * From here on the device belongs to {@code subject}, or to none if that is empty.
     *
     * @param key the fingerprint of the key that signed it, or empty if it was given at the device's start
     */
    record Assigned(
            String subject,
            String previous,
            @JsonInclude(NON_EMPTY) String key) implements Payload {}

    /** Its three spans of time are null without a predictor. {@code subject} and {@code version} are the image's. */
    record Program(
            List<String> inputs,
            @Nullable Integer horizonSeconds,
            @Nullable Integer occurrenceSeconds,
            @Nullable Integer leadSeconds,
            @JsonInclude(NON_EMPTY) String sites,
            String program,
            String image,
            int bits,
            int rateHz,
            double microvoltsPerCount,
            String mode,
            String therapy,
            @JsonInclude(NON_EMPTY) String subject,
            @JsonInclude(NON_DEFAULT) int version)
            implements Payload {
        /** What the predictor's warnings claim, if there is one. */
        public Optional<Outlook> outlook() {
            return horizonSeconds == null || occurrenceSeconds == null || leadSeconds == null
                    ? Optional.empty()
                    : Optional.of(new Outlook(horizonSeconds, occurrenceSeconds, leadSeconds));
        }
    }

    /**
     * It repeats all that a restart needs, since {@link History} reads only the last day, and what a reader would
     * otherwise get wrong for good after one lost record.
     *
     * @param badChannels those that are flat or clipped; null from firmware that does not say
     */
    record Heartbeat(
            boolean armed,
            long episodes,
            String program,
            @JsonInclude(NON_EMPTY) String arming,
            @JsonInclude(NON_EMPTY) String sites,
            @JsonSetter(nulls = Nulls.SET) @Nullable List<String> badChannels)
            implements Payload {}

    /** An arming, given now or resumed after a restart. */
    record Armed(boolean resumed, String arming, @Nullable ArmingTerms terms) implements Payload {}

    /** The end of an arming; only a restart has a {@code detail}. */
    record Disarmed(String cause, @JsonInclude(NON_EMPTY) String detail) implements Payload {}

    /** An arming that did not happen. */
    record ArmRefused(String cause) implements Payload {}

    /** The start of a detection, with the feature that raised it. */
    record Alarm(
            String channel,
            String feature,
            double value,
            double threshold,
            String unit,
            double score,
            double scoreThreshold)
            implements Payload {}

    /** It last looked like a seizure {@code quietSeconds} before this record. */
    record DetectionEnded(double quietSeconds) implements Payload {}

    /** A predictor expects a seizure. */
    record Warning(double score) implements Payload {}

    /** The end of a predictor's search for sites. */
    record Sites(boolean found, String sites, String channels) implements Payload {}

    /** An electrode went flat or clipped, or is good again. */
    record Quality(String channel, String quality) implements Payload {
        public boolean good() {
            return quality.equals("good");
        }
    }

    /** A train was admitted, and is to start at {@code startNanos} of device time. */
    record Train(long startNanos, long episode, int repeat, String arm, String prompt) implements Payload {
        public boolean sham() {
            return arm.equals(Words.of(Arm.SHAM));
        }

        public boolean askedBy(Prompt asker) {
            return prompt.equals(Words.of(asker));
        }
    }

    /** Only a repeat has an {@code episode}. */
    record TrainRefused(
            String cause, String prompt, @Nullable Long episode) implements Payload {
        public boolean askedBy(Prompt asker) {
            return prompt.equals(Words.of(asker));
        }
    }

    /** How long each line was high. A sham has none. */
    record Pulse(long firstNanos, long secondNanos) implements Payload {}

    /** {@code pulses} includes those that a sham only counted. */
    record TrainEnded(
            int pulses,
            String cut,
            @JsonInclude(NON_DEFAULT) long netPicocoulombs) implements Payload {
        public boolean whole() {
            return cut.equals(Words.of(Veto.NONE));
        }
    }

    /** Each fault has at most one of the other fields. */
    record Faulted(
            String fault,
            @JsonInclude(NON_EMPTY) String channel,
            @JsonInclude(NON_DEFAULT) long lostFrames,
            @JsonInclude(NON_DEFAULT) long highNanos,
            @JsonInclude(NON_EMPTY) String detail)
            implements Payload {
        public boolean is(Fault... any) {
            return Stream.of(any).map(Words::of).anyMatch(fault::equals);
        }
    }

    /** The driver's counts since the start, and the true rate since the last such record. */
    record Converter(
            long frames,
            long lostFrames,
            long bridgedFrames,
            @JsonInclude(NON_DEFAULT) double rateHz) implements Payload {}

    /**
     * The frames from {@code fromFrame} up to the record's own went through the pipeline.
     *
     * @param lostFrames those between the program's last such record, or frame 0, and {@code fromFrame}
     * @param blanked pairs of a first frame, counted from {@code fromFrame}, and a number of frames
     * @param last whether the program ended here
     */
    record Processed(
            long fromFrame,
            @JsonInclude(NON_DEFAULT) long lostFrames,
            @JsonInclude(NON_EMPTY) List<Integer> blanked,
            @JsonInclude(NON_DEFAULT) boolean last)
            implements Payload {}

    /** A step in changing the image. */
    record Update(
            String step,
            @JsonInclude(NON_EMPTY) String image,
            @JsonInclude(NON_EMPTY) String cause) implements Payload {}

    /** A signed command, with its key's fingerprint and any name. One that was given on the board has only a name. */
    record Command(
            String op,
            String key,
            String result,
            @JsonInclude(NON_EMPTY) String name) implements Payload {
        public static final String DONE = "done";
        public static final String CONSOLE = "console";
        public static final String IMAGE_OPTION = "--image";
    }

    /**
     * A change to the trusted keys, or a problem with them that was found at a start.
     *
     * @param by the fingerprint of the key that signed the change
     */
    record Key(
            String step,
            @JsonInclude(NON_EMPTY) String key,
            @JsonInclude(NON_EMPTY) String name,
            @JsonInclude(NON_DEFAULT) boolean limited,
            @JsonInclude(NON_EMPTY) String by,
            @JsonInclude(NON_EMPTY) String problem)
            implements Payload {}

    /** Messages that the link turned away. */
    record MessageRefused(String cause, long count) implements Payload {}

    /** A change in the state of the link to the broker. */
    record Link(
            String state,
            String detail,
            @JsonInclude(NON_DEFAULT) long skipped) implements Payload {
        public boolean up() {
            return state.equals("up");
        }
    }

    /** {@code program} is empty, which keeps a restart from resuming: one of them may have been a disarming. */
    record RecordsLost(long count, String program) implements Payload {}

    /** EEG that was deleted, or could not be stored. */
    record EegDropped(String file, String cause) implements Payload {}

    /** An orderly end, with nothing lost. */
    record Shutdown() implements Payload {}

    /** A condition that needs somebody opened or cleared. */
    record Attention(boolean open, String condition, String sinceUtc, String detail) implements Payload {}
}
