package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.image.Image;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.Epochs;
import org.ictus.core.predict.Forecaster;
import org.ictus.core.predict.Outlook;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.core.predict.SupportVectors;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.Kind;
import org.ictus.device.loop.Program;
import org.ictus.device.therapy.TherapyFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningTherapyTest {
    private final Rig rig = new Rig();

    /** The predictor warns at 2 s and every 20 s after, and the alarm comes at 12.5 s. */
    @ParameterizedTest
    @CsvSource({
        "'', 12500, alarm",
        "alarms, 12500, alarm",
        "warnings, 2250 22250, warning warning",
        "both, 2250 12500 22250, warning alarm warning"
    })
    void aWarningIsAlwaysRecordedAndTreatedOnlyIfAsked(String treat, String startsMillis, String prompts)
            throws IOException {
        boot(treat).arm().run(Bench.Signal.QUIET, 10).episode().run(Bench.Signal.QUIET, 5);

        assertThat(rig.recorded(Kind.WARNING, "nanos")).containsExactly("2000000000", "22000000000");
        assertThat(rig.recorded(Kind.TRAIN, "startNanos"))
                .containsExactlyElementsOf(Stream.of(startsMillis.split(" "))
                        .map(millis -> millis + "000000")
                        .toList());
        assertThat(rig.recorded(Kind.TRAIN, "prompt")).containsExactly(prompts.split(" "));
    }

    @Test
    void aPulseDoesNotWaitForThePredictorsShareOfItsBlock() throws IOException {

        bootWith(Rig.PULSES.replace("closed-loop", "open-loop").replace("refractory_s = 0", "interval_s = 202"))
                .arm()
                .run(Bench.Signal.QUIET, 203);

        assertThat(rig.confirmed)
                .filteredOn(record -> record.path("nanos").asLong() == 202_000_000_000L)
                .extracting(record -> record.path("kind").asText())
                .containsExactly("train", "pulse", "warning");
        assertThat(rig.recorded(Kind.TRAIN, "prompt")).containsExactly("schedule");
    }

    @Test
    void warningsMeetTheSameLimits() throws IOException {
        rig.trainsPerHour = 1;
        boot("warnings").run(Bench.Signal.QUIET, 5).arm().run(Bench.Signal.QUIET, 40);

        assertThat(rig.recorded(Kind.TRAIN, "startNanos")).containsExactly("22250000000");
        assertThat(rig.recorded(Kind.TRAIN_REFUSED, "cause")).containsExactly("disarmed", "hourly-limit");
        assertThat(rig.recorded(Kind.TRAIN_REFUSED, "prompt")).containsOnly("warning");
    }

    @Test
    void aTherapyThatCouldNeverActIsRefused() {
        assertThatThrownBy(() -> rig.program(therapy("both"))).hasMessageContaining("the image has no predictor");
        assertThatThrownBy(() -> rig.program(therapy("warnings").replace("refractory_s = 0", "repeats = 1")))
                .hasMessageContaining("a warning gets one train");
    }

    private Rig boot(String treat) throws IOException {
        return bootWith(therapy(treat));
    }

    private Rig bootWith(String therapy) throws IOException {
        Image plain = Bench.IMAGE.image();
        WindowSpec windows =
                new WindowSpec(Bench.RATE_HZ, 1, 0, plain.pipeline().windows().measures());
        Forecaster certain = new SupportVectors(
                new Epochs(1, List.of(0), List.of(0), List.of(1)), 1, 1024, List.of(0), List.of(), List.of());
        PredictionSpec prediction = new PredictionSpec(
                new FrontEndSpec(plain.pipeline().signal(), windows),
                PredictorSpec.of(certain, 0, 1, 1, new Outlook(0, 20, 20)));
        ImageFile image = ImageFile.of(new Image(plain.pipeline().with(prediction), plain.provenance()));
        rig.device = new Device("bench", rig.bench, rig.profile(), rig.confirmed::add);
        rig.device.run(rig.device.prepare(Program.of(image, TherapyFile.parse("test", therapy), rig.profile())));
        return rig;
    }

    private static String therapy(String treat) {
        return treat.isEmpty() ? Rig.PULSES : Rig.PULSES.replace("timing = {", "timing = { treat = '" + treat + "',");
    }
}
