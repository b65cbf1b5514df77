package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ictus.device.journal.Kind;
import org.ictus.device.mqtt.Broker;
import org.ictus.host.label.Event;
import org.ictus.host.label.EventsFile;
import org.ictus.host.recording.RecordingFiles;

/** The story that must work on every broker: flash, arm, treat, pull, change, roll back, restart. */
final class EndToEnd {
    private EndToEnd() {}

    static void run(Lab lab, Broker deviceBroker) throws Exception {
        Lab.Running device = lab.start("state", deviceBroker);
        assertThat(lab.status().get("image").isNull()).isTrue();
        assertThat(Run.refused(lab.to("arm"))).contains("no image");

        assertThat(Run.ok(lab.to("flash", lab.image, "--therapy", Lab.TRIGGER)).out())
                .contains("+ Therapy    closed-loop", "is disarmed");
        assertThat(lab.status().get("image").asText()).isEqualTo(Lab.sha256(lab.image));
        assertThat(lab.status().get("armed").asBoolean()).isFalse();
        assertThat(Run.refused(lab.to("stimulate"))).contains("disarmed");
        Run.ok(lab.to("arm"));
        Run.ok(lab.to("stimulate"));
        assertThat(lab.status().get("armed").asBoolean()).isTrue();
        Run.ok(lab.to("pull", "--out", lab.folder.resolve("pulled")));

        device.clock().setSpeed(2000);
        lab.awaitRecord(Kind.FAULT, "fault", "signal-ended");
        device.clock().setSpeed(2);
        assertPulledJournalIsWhole(lab);
        assertThat(Run.refused(lab.to("arm"))).contains("its signal has ended");
        assertThat(lab.recorded(Kind.TRAIN, "arm")).startsWith("test", "stimulation");

        assertThat(Run.ok(lab.to("flash", lab.otherImage, "--compare", lab.recording))
                        .out())
                .contains("- Therapy    closed-loop", "+ Therapy    monitor only", "in 12 of 12 steps")
                .containsPattern("Old +alarms: 4; caught 4 of 4")
                .containsPattern("New +alarms: 4; caught 4 of 4");
        Run.ok(lab.to("arm"));
        Run.ok(lab.to("stop"));
        assertThat(lab.status().get("armed").asBoolean()).isFalse();
        assertThat(Run.ok(lab.to("rollback")).out()).contains(Lab.sha256(lab.image));

        Run.ok(lab.to("arm"));
        lab.close();
        lab.start("state", deviceBroker);
        assertThat(lab.status().get("image").asText()).isEqualTo(Lab.sha256(lab.image));
        assertThat(lab.status().get("armed").asBoolean()).isFalse();
    }

    private static void assertPulledJournalIsWhole(Lab lab) throws IOException {
        Path pulled = lab.folder.resolve("pulled");
        Run.ok(lab.to("pull", "--out", pulled));
        Run.ok("export", lab.folder.resolve("state"), "--out", lab.folder.resolve("local"));
        List<Path> clips = RecordingFiles.find(List.of(lab.folder.resolve("local/clips")));
        assertThat(clips).hasSize(5);
        for (Path clip : clips) {
            assertThat(pulled.resolve("clips").resolve(clip.getFileName())).hasSameBinaryContentAs(clip);
        }
        assertThat(pulled.resolve("log.tsv")).hasSameTextualContentAs(lab.folder.resolve("local/log.tsv"));

        Run.ok("replay", lab.image, lab.recording, "--out", lab.folder.resolve("found"));
        assertThat(lab.recorded(Kind.ALARM, "frame"))
                .as("the live alarms, frame for frame")
                .hasSize(4)
                .isEqualTo(EventsFile.read(lab.folder.resolve("found/rat_events.tsv")).seizures().stream()
                        .map(Event::onsetSeconds)
                        .map(seconds -> Long.toString(Math.round(200 * seconds)))
                        .toList());
    }
}
