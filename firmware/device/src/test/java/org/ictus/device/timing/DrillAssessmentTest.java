package org.ictus.device.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ictus.core.safety.Limits;
import org.ictus.device.profile.Profiles;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.hal.linux.Doctor.Finding;
import org.ictus.hal.linux.Doctor.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrillAssessmentTest {
    /** At 150 µA the example profile allows phases of 171 µs, and a lateness of 5 ms. */
    @ParameterizedTest
    @CsvSource({
        "pulses, 30, 29500, OK, OK",
        "pulses, 30, 80000, WARNING, FAILED",
        "pulses, 80, 29500, OK, FAILED",
        "trigger, 30, 80000, WARNING, OK",
        "trigger, 30, 5000000, WARNING, FAILED"
    })
    void aTherapyMustSuitBothTheMeasuredEdgeErrorAndTheProfiles(
            String kind, int statedMicros, long measuredNanos, Status edges, Status verdict) {
        Limits limits = Profiles.load("12bit-200hz").limits().withEdgeError(statedMicros);
        TherapyFile therapy = TherapyFile.parse("test", """
                mode = "closed-loop"
                output = { kind = "%s" }
                stimulus = { current_ua = 150, pulse_width_us = 100, rate_hz = 130, pulses = 130 }
                """.formatted(kind));

        List<Finding> findings = DrillAssessment.ofEdgeError(measuredNanos, therapy, limits);

        assertThat(findings).extracting(Finding::status).containsExactly(edges, verdict);
    }
}
