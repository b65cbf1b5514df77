package org.ictus.device.profile;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.safety.Limits;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.ImageFile;

/** One rig, as its file in {@code hardware-profiles/} describes it. {@link Profiles} loads them. */
public record Profile(
        String name,
        Converter converter,
        int channels,
        int blockFrames,
        List<Integer> mainsHz,
        Limits limits,
        boolean resumeArmed,
        JournalSettings journal,
        long memoryBytes,
        Optional<Hardware> hardware,
        ProlongedSeizure prolongedSeizure) {
    public Profile {
        mainsHz = List.copyOf(mainsHz);
    }

    /** With the default rule for a prolonged seizure. */
    public Profile(
            String name,
            Converter converter,
            int channels,
            int blockFrames,
            List<Integer> mainsHz,
            Limits limits,
            boolean resumeArmed,
            JournalSettings journal,
            long memoryBytes,
            Optional<Hardware> hardware) {
        this(
                name,
                converter,
                channels,
                blockFrames,
                mainsHz,
                limits,
                resumeArmed,
                journal,
                memoryBytes,
                hardware,
                ProlongedSeizure.DEFAULT);
    }

    public Profile withBlockFrames(int frames) {
        return with(frames, limits, journal);
    }

    /** The same rig, keeping all its EEG. */
    public Profile withContinuousEeg() {
        JournalSettings all = new JournalSettings(
                journal.budgetBytes(), journal.clipBeforeSeconds(), journal.clipAfterSeconds(), true);
        return with(blockFrames, limits, all);
    }

    /** The same rig on a clock that waits for the firmware, where no edge is ever late. */
    public Profile inSimulatedTime() {
        return with(blockFrames, limits.withEdgeError(0), journal);
    }

    /** Equal for two profiles that have the same name and settings, whatever their comments and layout. */
    public String fingerprint() {
        return ImageFile.sha256(toString().getBytes(StandardCharsets.UTF_8));
    }

    /** A sentence for the user, if a limit is a default and not their own choice. */
    public Optional<String> remark() {
        return limits.current()
                .filter(current -> current.microamps().isEmpty())
                .map(unused -> "profile " + name + " has no limit on the current itself, so " + Limits.DEFAULT_MICROAMPS
                        + " µA is taken; set current_ua in its [current].");
    }

    private Profile with(int frames, Limits next, JournalSettings kept) {
        return new Profile(
                name,
                converter,
                channels,
                frames,
                mainsHz,
                next,
                resumeArmed,
                kept,
                memoryBytes,
                hardware,
                prolongedSeizure);
    }

    /** Refuses an image's signal path that was trained for another converter, or needs more inputs than there are. */
    public void requireFits(SignalSpec signal) {
        if (!signal.converter().equals(converter)) {
            throw new Refusal("the image was trained for " + describe(signal.converter()) + " but profile " + name
                    + " is " + describe(converter)
                    + "; use the profile that it was trained for, or carry it over with 'ictus adapt --profile'.");
        }
        requireChannels(signal.inputs().size());
    }

    /** For what cannot be done with an ideal converter. */
    public Hardware requireHardware() {
        return hardware.orElseThrow(() -> new Refusal("profile " + name
                + " has an ideal converter and no hardware; give one with a driver, such as mcp3208."));
    }

    /** A sentence for the user, if the rig has named its channels and some of {@code inputs} are not among them. */
    public Optional<String> remarkOn(List<String> inputs) {
        List<String> wired = hardware.map(Hardware::names).orElse(inputs);
        List<String> lacking = inputs.stream()
                .filter(input -> wired.stream().noneMatch(input::equalsIgnoreCase))
                .toList();
        return lacking.isEmpty()
                ? Optional.empty()
                : Optional.of("profile " + name + " has no channel " + String.join(", ", lacking) + ", only "
                        + String.join(", ", wired)
                        + ", so a device will refuse this image; list the right ones under names in its [converter].");
    }

    public void requireChannels(int needed) {
        if (needed > channels) {
            throw new Refusal(needed + " channels are needed but profile " + name + " has " + channels
                    + "; choose fewer with --channels.");
        }
    }

    /** For people: "12 bits at 200 Hz, 1 µV a count". */
    public static String describe(Converter converter) {
        BigDecimal microvolts = BigDecimal.valueOf(converter.picovoltsPerCount(), 6);
        return converter.bits() + " bits at " + converter.rateHz() + " Hz, "
                + microvolts.stripTrailingZeros().toPlainString() + " µV a count";
    }
}
