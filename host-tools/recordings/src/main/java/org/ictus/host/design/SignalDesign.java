package org.ictus.host.design;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.profile.Profile;

/**
 * What a user may choose about the path from converter to clean channels.
 *
 * @param rateHz the rate after decimation
 * @param highPassHz 0 for none
 */
public record SignalDesign(
        Profile profile, List<Channel> channels, int rateHz, double highPassHz, List<Integer> mainsHz) {
    public static final double DEFAULT_HIGH_PASS_HZ = 0.5;

    /** Seizures are told by what lies below 70 Hz, which this rate keeps. */
    private static final int DETECTION_RATE_HZ = 200;

    private static final int LOWEST_RATE_HZ = 100;

    /** One or two input names: a referential channel, or the first minus the second. */
    public record Channel(List<String> inputs) {
        public static List<Channel> referential(List<String> names) {
            return names.stream().map(name -> new Channel(List.of(name))).toList();
        }
    }

    /** The design that training uses unless told otherwise. */
    public static SignalDesign forDetection(Profile profile, List<Channel> channels) {
        return new SignalDesign(profile, channels, detectionRateHz(profile), DEFAULT_HIGH_PASS_HZ, profile.mainsHz());
    }

    /** The lowest rate from 200 Hz up that the converter's rate can be decimated to. */
    public static int detectionRateHz(Profile profile) {
        return reachableRates(profile)
                .filter(rate -> rate >= DETECTION_RATE_HZ)
                .findFirst()
                .orElse(profile.converter().rateHz());
    }

    /**
     * The same path for another converter. It keeps its rate after decimation if it can, and otherwise takes the next
     * above, or the converter's own.
     */
    public static SignalSpec carried(SignalSpec signal, Converter converter) {
        if (converter.rateHz() == signal.converter().rateHz()) {
            return new SignalSpec(converter, signal.inputs(), signal.montage(), signal.decimation(), signal.filters());
        }
        int rateHz = IntStream.rangeClosed(signal.rateHz(), converter.rateHz())
                .filter(rate -> converter.rateHz() % rate == 0)
                .findFirst()
                .orElse(converter.rateHz());
        return new SignalSpec(
                converter,
                signal.inputs(),
                signal.montage(),
                DecimationDesign.stages(converter.rateHz() / rateHz),
                signal.filters().stream()
                        .map(filter -> rateHz == signal.rateHz() || FilterDesign.isGain(filter)
                                ? filter
                                : FilterDesign.atRate(filter, rateHz))
                        .toList());
    }

    public SignalSpec toSpec() {
        if (reachableRates(profile).noneMatch(rate -> rate == rateHz)) {
            throw new Refusal("profile " + profile.name() + " cannot be decimated to " + rateHz + " Hz; choose from "
                    + reachableRates(profile).mapToObj(Integer::toString).collect(Collectors.joining(", ")) + ".");
        }
        Set<String> used = new LinkedHashSet<>();
        channels.forEach(channel -> used.addAll(channel.inputs()));
        List<String> inputs = List.copyOf(used);
        profile.requireChannels(inputs.size());
        return new SignalSpec(
                profile.converter(),
                inputs,
                channels.stream().map(channel -> derivation(channel, inputs)).toList(),
                DecimationDesign.stages(profile.converter().rateHz() / rateHz),
                filters());
    }

    private List<Filter> filters() {
        List<Filter> filters = new ArrayList<>();
        if (highPassHz != 0) {
            filters.add(FilterDesign.highPass(highPassHz, rateHz));
        }
        // Mains above half the rate never gets past the anti-alias filter.
        mainsHz.stream()
                .filter(mains -> FilterDesign.fits(mains, rateHz))
                .forEach(mains -> filters.add(FilterDesign.notch(mains, rateHz)));
        return filters;
    }

    private static Derivation derivation(Channel channel, List<String> inputs) {
        int plus = inputs.indexOf(channel.inputs().get(0));
        return channel.inputs().size() == 1
                ? Derivation.referential(plus)
                : new Derivation(plus, inputs.indexOf(channel.inputs().get(1)));
    }

    private static IntStream reachableRates(Profile profile) {
        int converterHz = profile.converter().rateHz();
        return IntStream.rangeClosed(LOWEST_RATE_HZ, converterHz).filter(rate -> converterHz % rate == 0);
    }
}
