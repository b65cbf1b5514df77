package org.ictus.host.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.ictus.core.signal.Filter;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.host.design.FilterDesign;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.design.SignalDesign.Channel;
import org.ictus.host.recording.Channels;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that shape the signal path, shared by {@code train} and {@code features}. */
final class SignalOptions {
    @Option(
            names = "--profile",
            required = true,
            paramLabel = "NAME",
            description = "12bit-200hz, 16bit-12khz, or the path of your own profile.")
    private String profileName;

    @Option(
            names = "--channels",
            split = ",",
            paramLabel = "NAME",
            description = "Referential channels. Default: every voltage signal, unless --bipolar is given.")
    private List<String> referential = new ArrayList<>();

    @Option(names = "--bipolar", split = ",", paramLabel = "A:B", description = "Bipolar channels, each A minus B.")
    private List<String> bipolar = new ArrayList<>();

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "Decimate to this rate, which must divide the profile's.")
    private @Nullable Integer rateHz;

    @Option(names = "--high-pass", paramLabel = "HZ", description = "Cut-off, or 0 for none. Default: 0.5.")
    private @Nullable Double highPassHz;

    @Option(
            names = "--mains",
            split = ",",
            paramLabel = "HZ",
            description = "Frequencies to notch out, or 0 for none. Default: the profile's.")
    private @Nullable List<Integer> mainsHz;

    @Option(names = "--band", paramLabel = "LOW-HIGH", description = "Take features of this band, in Hz, such as 4-30.")
    private @Nullable String band;

    @Mixin
    private UnitOption unit;

    /** Filters that no option names are left out when {@code unfiltered}. */
    SignalDesign design(Subcommand command, Recording first, ToIntFunction<Profile> defaultRateHz, boolean unfiltered) {
        Profile profile = Profiles.load(profileName);
        List<Integer> notches =
                Objects.requireNonNullElse(mainsHz, unfiltered ? List.<Integer>of() : profile.mainsHz()).stream()
                        .filter(hertz -> hertz != 0)
                        .distinct()
                        .toList();
        notches.forEach(hertz -> command.within("--mains", hertz, 10, 1000));
        return new SignalDesign(
                profile,
                channels(command, first),
                Objects.requireNonNullElse(rateHz, defaultRateHz.applyAsInt(profile)),
                Objects.requireNonNullElse(highPassHz, unfiltered ? 0 : SignalDesign.DEFAULT_HIGH_PASS_HZ),
                notches);
    }

    Filter band(Subcommand command, SignalDesign design) {
        if (band == null) {
            return Filter.NONE;
        }
        if (!band.matches("\\d*\\.?\\d+-\\d*\\.?\\d+")) {
            throw command.wrongUsage("--band must be two frequencies in Hz, such as 4-30.");
        }
        String[] edges = band.split("-", -1);
        return FilterDesign.bandPass(Double.parseDouble(edges[0]), Double.parseDouble(edges[1]), design.rateHz());
    }

    Playback playback(Subcommand command, SignalDesign design) {
        return new Playback(design.toSpec(), unit.assumed(), command);
    }

    private List<Channel> channels(Subcommand command, Recording first) {
        if (referential.isEmpty() && bipolar.isEmpty()) {
            return Channel.referential(Channels.voltages(first, unit.assumed(), command::warn));
        }
        List<Channel> channels = new ArrayList<>(
                Channel.referential(referential.stream().map(String::strip).toList()));
        for (String pair : bipolar) {
            List<String> inputs = List.of(pair.strip().split("\\s*:\\s*", -1));
            if (inputs.size() != 2 || inputs.get(0).equalsIgnoreCase(inputs.get(1))) {
                throw command.wrongUsage("--bipolar takes pairs of different channels, such as C3:P3,C4:P4.");
            }
            channels.add(new Channel(inputs));
        }
        return channels.stream().distinct().toList();
    }
}
