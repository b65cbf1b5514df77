package org.ictus.host.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ictus.core.Refusal;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Origin;
import org.ictus.device.file.Output;
import org.ictus.device.file.Words;
import org.ictus.device.loop.Fault;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.device.units.Units;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.export.Timeline;
import org.ictus.host.label.EventsFile;
import org.ictus.host.replay.Playback;
import org.ictus.host.simulation.AnimalRecording;
import org.ictus.host.simulation.Examples;
import org.ictus.host.simulation.Simulation;
import org.ictus.host.train.ImageText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = {
            "Runs the firmware, armed, on a virtual animal that responds, much faster than real time.",
            "Leaves the journal in DIR/state and the animal's true seizures in DIR/truth_events.tsv."
        },
        footer = "  ictus simulate --days 2 --therapy therapies/trigger.toml --effect 0.5 --out trial")
final class SimulateCommand extends Subcommand {
    private static final int MAX_DAYS = 366;

    @Parameters(arity = "0..1", paramLabel = "IMAGE", description = "Default: one trained on the animal's day 0.")
    private @Nullable Path imageFile;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new folder.")
    private Path folder;

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            defaultValue = "12bit-200hz",
            description = "Default: 12bit-200hz.")
    private String profileName;

    @Option(
            names = "--therapy",
            paramLabel = "FILE.toml",
            description = "Default: the image's own, else therapies/sham-controlled.toml.")
    private @Nullable Path therapyFile;

    @Option(names = "--days", paramLabel = "N", defaultValue = "1", description = "May be a fraction. Default: 1.")
    private double days;

    @Option(names = "--continuous-eeg", description = "Keep all the EEG, as 'ictus verify' needs.")
    private boolean continuousEeg;

    @Mixin
    private AnimalOptions animal;

    @Override
    public void run() {
        long seconds = Math.round(within("--days", days, 0.0001, MAX_DAYS) * 86_400);
        Profile rig = continuousEeg ? Profiles.load(profileName).withContinuousEeg() : Profiles.load(profileName);
        rig.remark().ifPresent(this::warn);
        // No result depends on the block size, and a large one is quicker.
        Profile profile = rig.inSimulatedTime().withBlockFrames(Playback.DEFAULT_BLOCK_FRAMES);
        ImageFile given = imageFile == null ? null : ImageFile.read(imageFile);
        TherapyFile therapy = therapy(given);
        therapy.clearFor(profile.limits());
        try {
            therapy.clearFor(rig.limits()).remark().ifPresent(remark -> warn("on the real clock, " + remark));
        } catch (Refusal onTheRealClock) {
            warn("a device on the real clock would refuse " + onTheRealClock.getMessage());
        }
        AnimalSettings settings = animal.settings(1);
        Path state = folder.resolve("state");
        if (Files.exists(state)) {
            throw new Refusal(state + ": exists, and a simulation must not add to a journal; choose a new folder.");
        }
        Output output = Output.folder(folder, Origin.UNREPEATABLE, this::warn);
        ImageFile image = given != null ? given : output.writeAndGet(() -> train(profile, settings));
        Program program = Program.of(image, therapy, profile);
        Simulation simulation = Simulation.run(profile, program, settings, seconds, state, this);
        output.write(() -> EventsFile.write(folder.resolve("truth" + EventsFile.SUFFIX), simulation.truth()));
        print(simulation, therapy, settings);
    }

    private TherapyFile therapy(@Nullable ImageFile image) {
        if (image != null && !image.image().therapy().isEmpty()) {
            return TherapyFile.forImage(image, therapyFile);
        }
        return therapyFile == null ? Examples.therapy() : TherapyFile.read(therapyFile);
    }

    private ImageFile train(Profile profile, AnimalSettings settings) {
        AnimalRecording recording =
                Examples.record(folder.resolve("train").resolve("synthetic.edf"), settings.withDay(0), profile, this);
        return Examples.train(recording, profile, folder.resolve("synthetic.ictus"), this);
    }

    private void print(Simulation simulation, TherapyFile therapy, AnimalSettings settings) {
        Timeline timeline = simulation.timeline();
        out().println(ImageText.line(
                "Simulated",
                Units.rounded(simulation.seconds() / 3600.0) + " h of a synthetic animal with a stimulation effect of "
                        + Units.rounded(settings.stimulationEffect())));
        out().println(ImageText.line(
                "Therapy", therapy.origin() + ", " + Words.of(therapy.therapy().mode())));
        out().println(ImageText.line("Detection", simulation.score().summary()));
        simulation.warnings().ifPresent(figures -> {
            out().println(ImageText.line("Warnings", figures.summary()));
            out().println(ImageText.line("Chance", "the predictor " + figures.verdict()));
        });
        out().println(ImageText.line("Trains", timeline.trains().size() + "; refused: " + counts(timeline.refusals())));
        Map<String, Integer> faults = new TreeMap<>(timeline.faults());
        faults.remove(Words.of(Fault.SIGNAL_ENDED));
        out().println(ImageText.line("Faults", counts(faults)));
        out().println();
        TextTable table = new TextTable("Arm", ">True seizures", ">Median length (s)");
        simulation
                .byArm()
                .forEach((arm, seizures) -> table.add(
                        arm, seizures.size(), String.format(Locale.ROOT, "%.1f", Simulation.medianSeconds(seizures))));
        table.print(out());
    }

    private static String counts(Map<String, Integer> byCause) {
        return byCause.isEmpty()
                ? "none"
                : byCause.entrySet().stream()
                        .map(entry -> entry.getValue() + " " + entry.getKey())
                        .collect(Collectors.joining(", "));
    }
}
