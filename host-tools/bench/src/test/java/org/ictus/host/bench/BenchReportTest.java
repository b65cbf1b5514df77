package org.ictus.host.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ictus.host.bench.Signals.FAST;
import static org.ictus.host.bench.Signals.SLOW;
import static org.ictus.host.bench.Signals.capture;
import static org.ictus.host.bench.Signals.limits;
import static org.ictus.host.bench.Signals.lose;
import static org.ictus.host.bench.Signals.noise;
import static org.ictus.host.bench.Signals.sine;
import static org.ictus.host.bench.Signals.sum;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.device.profile.BenchLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchReportTest {
    private final Capture capture = capture(SLOW, 10, sum(noise(2, 1), seconds -> -30), noise(4, 2));

    @ParameterizedTest
    @CsvSource({
        "'', true, Not judged",
        "noise_uv = 5, true, PASS",
        "noise_uv = 3, false, 'FAIL: Noise, rms.'",
        "offset_uv = 31, true, PASS",
        "offset_uv = 29, false, FAIL: Offset."
    })
    void judgesOnlyWhatHasALimit(String toml, boolean passed, String conclusion) {
        BenchReport report = BenchReport.of(capture, new Setup.Noise(), limits(toml));
        assertThat(report.passed()).isEqualTo(passed);
        assertThat(report.conclusion()).startsWith(conclusion);
    }

    @ParameterizedTest
    @CsvSource({"effective_bits = 11, true", "sinad_db = 80, false", "thd_db = -60, true", "crosstalk_db = -100, false"
    })
    void eachLimitFacesTheRightWay(String toml, boolean passed) {
        Capture sine = capture(SLOW, 10, sine(13.7, 2000), noise(2, 1));
        assertThat(BenchReport.of(sine, new Setup.Sine("A", 13.7, 2000), limits(toml))
                        .passed())
                .isEqualTo(passed);
    }

    @Test
    void jsonJudgesEachChannelAndHasNullForWhatIsUnknown() {
        JsonNode json = BenchReport.of(capture, new Setup.Noise(), limits("noise_uv = 3"))
                .json();
        assertThat(json.at("/figures/noiseMicrovolts/channel").asText()).isEqualTo("B");
        assertThat(json.at("/figures/noiseMicrovolts/limit").asDouble()).isEqualTo(3);
        assertThat(json.at("/figures/jitterMicros/value").isNull()).isTrue();
        assertThat(json.at("/channels/0/noiseMicrovolts/verdict").asText()).isEqualTo("pass");
        assertThat(json.at("/channels/1/noiseMicrovolts/verdict").asText()).isEqualTo("fail");
    }

    @Test
    void namesStayTextInThePage() {
        Capture named =
                new Capture("<i>rig", SLOW, List.of("<i>1", "<i>'%s"), capture.counts(), Stamps.NONE, new long[0]);
        assertThat(BenchReport.of(named, new Setup.Noise(), BenchLimits.NONE).html())
                .doesNotContain("<i>")
                .contains("&lt;i&gt;&#39;%s");
    }

    @Test
    void capturesThatAreTooShortTooLargeOrMostlyLostAreRefused() {
        assertThat(Capture.framesFor(FAST, 32, 43)).isEqualTo(516_000);
        assertThatThrownBy(() -> Capture.framesFor(FAST, 32, 44)).hasMessageContaining("at most 43 s");
        assertThatThrownBy(() -> Capture.framesFor(FAST, 1, 1e30)).hasMessageContaining("at most 87 s");
        assertThatThrownBy(() -> Capture.framesFor(FAST, 1, 1.9)).hasMessageContaining("shorter");
        lose(capture, 0, 1001);
        assertThatThrownBy(() -> BenchReport.of(capture, new Setup.Noise(), BenchLimits.NONE))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("1001 of 2000");
    }
}
