package org.ictus.core.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.ictus.core.Refusal;
import org.ictus.core.therapy.Stimulus;
import org.ictus.core.therapy.Therapy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClearanceTest {
    private static final Limits.Exposure EXPOSURE = new Limits.Exposure(1000, 2_000_000, 2000);

    /** The published worked rows: 0.06 cm² is a clinical contact, and 12,270 µm² the end of a 125 µm wire. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1000 | 100 | 6000000 |  100000 |  1667 | -77 |
            1000 | 100 | 6000000 |   99999 |  1667 | -77 | charge per phase is 100 nC
            1000 | 100 | 6000000 |  100000 |  1666 | -77 | density is 1.667 µC/cm²
            1000 | 100 | 6000000 |  100000 |  1667 | -78 | Shannon's k is -0.778, above the profile's limit of -0.78
            3000 | 600 | 6000000 | 1800000 | 30000 | 185 |
            3000 | 600 | 6000000 | 1800000 | 30000 | 150 | Shannon's k is 1.733, above the profile's limit of 1.5
            3001 | 600 | 6000000 | 9000000 | 30000 | 185 | density is 30.01 µC/cm², above the profile's limit of 30 µC
             200 | 100 |   12270 | 1800000 | 30000 | 150 | density is 163 µC/cm²
            1000 | 100 |  100000 | 1800000 | 99999999 | 100 |
            """)
    void chargeIsCheckedExactly(int microamps, int width, long area, long charge, long density, int k, String breach) {
        Limits limits = limits(new Limits.Current(EXPOSURE, area, charge, density, k));
        Therapy therapy = therapy(new Stimulus(Stimulus.Medium.CURRENT, microamps, width, 0, 10_000, 10, 1, 0));
        assertVerdict(therapy, limits, breach);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
             6000 | 1000 | 5000 | 400 |
             6001 | 1000 | 5000 | 400 | irradiance is 200.1 mW/mm², above the profile's limit of 200 mW/mm²
            10001 | 1000 | 5000 | 400 | power is 10.01 mW, above the profile's limit of 10 mW
             6000 | 1001 | 9000 | 100 | pulse width is 1001 µs, above the profile's limit of 1000 µs
             6000 | 1000 | 4999 | 400 | duty cycle is 20.01 %, above the profile's limit of 20 %
             6000 | 1000 | 5000 | 401 | train's length is 2.005 s, above the profile's limit of 2 s
            """)
    void lightHasItsOwnLimits(int microwatts, int width, int period, int pulses, String breach) {
        Therapy therapy = therapy(new Stimulus(Stimulus.Medium.LIGHT, microwatts, width, 0, period, pulses, 1, 0));
        assertVerdict(therapy, limits(null), breach);
    }

    @Test
    void whatTheRigDoesNotDescribeIsRefused() {
        Stimulus current = new Stimulus(Stimulus.Medium.CURRENT, 1, 1, 0, 10_000, 1, 1, 0);
        assertVerdict(therapy(current), limits(null), "no limits for current");
        assertVerdict(therapy(current), Limits.NO_STIMULATOR, "not wired for the output 'pulses'");
        assertVerdict(Therapy.MONITOR, Limits.NO_STIMULATOR, null);
    }

    @Test
    void aScheduleThatCannotKeepToTheCountsIsRefusedAtOnce() {
        Stimulus light = new Stimulus(Stimulus.Medium.LIGHT, 1, 1, 0, 10_000, 1, 1, 0);
        Limits limits = limits(null);
        assertVerdict(therapy(Therapy.Mode.OPEN_LOOP, light, new Therapy.Timing(0, 0, 0, 0, 900)), limits, null);
        assertVerdict(
                therapy(Therapy.Mode.OPEN_LOOP, light, new Therapy.Timing(0, 0, 0, 0, 300)), limits, "hour is 13");
        assertVerdict(
                therapy(Therapy.Mode.OPEN_LOOP, light, new Therapy.Timing(0, 0, 0, 0, 600)), limits, "day is 145");
        assertVerdict(therapy(Therapy.Mode.CLOSED_LOOP, light, new Therapy.Timing(0, 1, 500, 0, 1)), limits, "500 ms");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
              800 | 800 |
              801 | 800 | current is 801 µA, above the profile's limit of 800 µA; lower current_ua
              500 |     |
            25000 |     | limit of 500 µA, which is the default; lower it, or set current_ua in the profile's [current]
            """)
    void theCurrentIsLimitedHoweverShortThePulse(int microamps, Integer limit, String breach) {
        OptionalInt stated = limit == null ? OptionalInt.empty() : OptionalInt.of(limit);
        Limits limits = limits(new Limits.Current(EXPOSURE, 85_500, 50_000, 30_000, 150, stated));

        assertVerdict(
                therapy(new Stimulus(Stimulus.Medium.CURRENT, microamps, 1, 0, 10_000, 10, 1, 0)), limits, breach);
    }

    /** At 150 µA the charge density allows phases of 171 µs. */
    @ParameterizedTest
    @CsvSource({"100, 35, 100", "100, 36, 99", "100, 37, 0", "171, 1, 169", "171, 2, 0"})
    void aPhaseLeavesTwiceTheEdgeErrorOrIsAimedUpToTwoPercentShort(int width, int errorMicros, long aimMicros) {
        Limits limits = limits(new Limits.Current(EXPOSURE, 85_500, 50_000, 30_000, 150))
                .withEdgeError(errorMicros);
        Therapy therapy = therapy(new Stimulus(Stimulus.Medium.CURRENT, 150, width, 0, 10_000, 10, 1, 0));

        if (aimMicros == 0) {
            assertVerdict(therapy, limits, "may run only " + (171 - width) + " µs over");
        } else {
            assertThat(Clearance.of(therapy, limits).highNanos()).isEqualTo(1000 * aimMicros);
            assertThat(Clearance.of(therapy, limits).remark().isPresent()).isEqualTo(aimMicros < width);
        }
    }

    /**
     * At a duty of 20 % a margin of 20 µs costs each gap 20 + 100 µs, of the 2 s less 2.5 ms a pulse that are spare.
     */
    @ParameterizedTest
    @CsvSource({"763,", "764, has 90000 µs to spare and needs 91580 µs"})
    void aTrainAtTheDutyLimitLeavesRoomForItsGapsToGrow(int pulses, String breach) {
        Therapy therapy = therapy(new Stimulus(Stimulus.Medium.LIGHT, 1, 500, 0, 2500, pulses, 1, 0));

        assertVerdict(therapy, limits(null).withEdgeError(10), breach);
    }

    @Test
    void aBoardThatMissesEdgesByMoreThanTheLatenessCanDeliverNothing() {
        Therapy therapy = therapy(new Stimulus(Stimulus.Medium.LIGHT, 1, 1, 0, 10_000, 1, 1, 0));

        assertVerdict(therapy, limits(null).withEdgeError(1001), "lateness_ms allows 1000 µs");
        assertVerdict(Therapy.MONITOR, limits(null).withEdgeError(1001), null);
    }

    @Test
    void continuousLightNeedsAProfileThatAllowsIt() {
        assertVerdict(
                therapy(new Stimulus(Stimulus.Medium.LIGHT, 1, 1_000_000, 0, 1_000_000, 1, 1, 0)),
                limits(null),
                "duty_percent = 100 and pulse_width_us of at least 1000000");
    }

    private static void assertVerdict(Therapy therapy, Limits limits, String breach) {
        if (breach == null) {
            assertThat(Clearance.of(therapy, limits).therapy()).isSameAs(therapy);
        } else {
            assertThatCode(() -> Clearance.of(therapy, limits))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining(breach);
        }
    }

    private static Limits limits(Limits.Current current) {
        Limits.Light light = new Limits.Light(EXPOSURE, 30_000, 10_000, 200_000);
        return new Limits(
                Set.of(Therapy.Output.PULSES),
                10,
                100,
                1_000_000,
                1000,
                Optional.ofNullable(current),
                Optional.of(light));
    }

    private static Therapy therapy(Stimulus stimulus) {
        return therapy(Therapy.Mode.CLOSED_LOOP, stimulus, Therapy.MONITOR.timing());
    }

    private static Therapy therapy(Therapy.Mode mode, Stimulus stimulus, Therapy.Timing timing) {
        return new Therapy(
                mode, Therapy.Output.PULSES, 1, stimulus, timing, Therapy.MONITOR.blanking(), Therapy.MONITOR.sham());
    }
}
