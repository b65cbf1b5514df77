package org.ictus.host.train;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.Quantity;
import org.ictus.core.formula.Formula;
import org.ictus.core.formula.Instruction;
import org.ictus.core.formula.Interpreter;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.Quality;
import org.ictus.device.file.ImageFile;
import org.ictus.device.profile.Profiles;
import org.ictus.host.Shared;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.design.FilterDesign;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.recording.Channels;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Detection;
import org.ictus.host.replay.Playback;
import org.ictus.host.replay.Replay;
import org.ictus.host.simulation.AnimalRecording;
import org.ictus.host.train.FeatureTrace.Step;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What training saw is what the device does. */
class DeviceAgreementTest {
    @TempDir
    private static Path folder;

    private static Recording recording;

    @BeforeAll
    static void record() {
        AnimalSettings animal = AnimalSettings.defaults(3).withChannels(2).withSeizuresPerDay(400);
        Path file = folder.resolve("rat.edf");
        AnimalRecording.write(file, animal, Profiles.load("12bit-200hz").converter(), 900, Feedback.SILENT);
        recording = Recording.open(file, warning -> {});
    }

    static List<String> methods() {
        return Method.ids();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theStoredImageRaisesInTheControlLoopTheAlarmsThatTrainingSaw(String id) {
        Playback playback = playback(recording, "12bit-200hz");
        Training training = new Training(
                "12bit-200hz", Method.named(id, new Tuning(Filter.NONE, Map.of(), 10, 20, 2), 200), 60, 0.5, 1);
        Corpus corpus = new Corpus(List.of(recording), playback);
        List<FeatureTrace> traces = corpus.read(training.method().windows(), Feedback.SILENT);
        CrossValidation.Result found =
                new CrossValidation(training, corpus, traces).run(DetectorFolds.of(traces, 2), Feedback.SILENT);
        FeatureTrace trace = found.winner().traces().get(0);
        Path file = folder.resolve(id + ".ictus");
        ImageFile.of(training.image(corpus, found)).write(file);

        Replay replay = Replay.run(ImageFile.read(file), playback, recording, work -> {});

        assertThat(replay.detections().stream().map(Detection::onsetSeconds).toList())
                .isNotEmpty()
                .isEqualTo(HeldOutScore.alarms(found.winner(), new TraceSpan(trace, 0, trace.steps())).stream()
                        .map(Event::onsetSeconds)
                        .toList());
    }

    @Test
    void evolutionJudgesAFormulaByTheLevelsThatTheFrontEndGivesItEvenAcrossGapsAndDecimation() {
        Recording gapped = Recording.open(Shared.path("formats/edf/edfreader_edfPlusD.edf"), warning -> {});
        Playback playback = playback(gapped, "16bit-12khz");
        Filter band = FilterDesign.bandPass(2, 40, 200);
        Formula formula = new Formula(7, List.of(Instruction.X0, Instruction.X5, Instruction.MULTIPLY));
        FeatureTrace trace = new FeatureTrace(
                0,
                new FrontEndSpec(playback.signal(), Method.oneSecond(List.of(Measure.of(1, formula, band)), 200)),
                new Events(List.of(), 20, Optional.empty()));
        playback.play(gapped, new FrontEnd(trace.units().spec(), trace), work -> {});
        List<Step> steps = trace.toList().stream()
                .filter(step -> step.quality(1) != Quality.MISSING)
                .toList();

        List<int[]> excerpts = new SampleExcerpts(playback, List.of(gapped), band, 1, 235).endingAt(steps);

        assertThat(excerpts.stream()
                        .map(x -> Quantity.SIGNED.level(new Interpreter(formula).sum(x, 35, 235)))
                        .toList())
                .hasSizeGreaterThan(20)
                .isEqualTo(steps.stream().map(step -> step.level(0, 1)).toList());
    }

    private static Playback playback(Recording of, String profile) {
        List<String> channels = Channels.voltages(of, null, warning -> {}).subList(0, 2);
        SignalDesign design =
                SignalDesign.forDetection(Profiles.load(profile), SignalDesign.Channel.referential(channels));
        return new Playback(design.toSpec(), null, 37, Feedback.SILENT);
    }
}
