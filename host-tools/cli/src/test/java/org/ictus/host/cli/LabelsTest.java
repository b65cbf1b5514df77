package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ictus.core.Refusal;
import org.ictus.host.Shared;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.EventsFile;
import org.ictus.host.label.EventsPair;
import org.ictus.host.recording.Stated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of label, as {@code score} sees it: one seizure from 70 to 100 s of an hour that begins at 23:59:00. */
class LabelsTest {
    private static final String SUMMARY = "File Name: w.edf/Number of Seizures in File: 0/File Name: x.edf/"
            + "Number of Seizures in File: 1/Seizure 1 Start Time: 70 seconds/Seizure 1 End Time:  100 seconds";

    @TempDir
    private Path folder;

    private Path alarms() throws IOException {
        Path file = folder.resolve("found/x_events.tsv");
        EventsFile.write(
                file,
                new Events(
                        List.of(new Event(99.5, 1, List.of())),
                        3600,
                        Optional.of(LocalDateTime.of(2026, 3, 2, 23, 59))));
        return file;
    }

    private Path labels(String text) throws IOException {
        return Files.writeString(
                folder.resolve("labels.csv"), text.replace('/', '\n').replace('~', '/'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "onset,duration,trial_type/70,0,eeg sz start/80,0,turns head/100,0,SZ_offset/5,9,artefact",
                "Rat 7;;/;;/Start (s);End (s);Notes/70,0;100;x",
                "start (min),duration (ms)/1.16666666667,30000",
                "Date,Start,End/3~3~2026,00:00:10,00:00:40",
                "Start,End/2026-03-03 00:00:10,2026-03-03 00:00:40",
                "Start,Duration/12:00:10 AM,0:00:30",
                "Start (elapsed),End (elapsed)/00:01:10,00:01:40",
                "file,start,end/w.edf,1,2/X.EDF,70 s,100 s",
                "File name: x.edf/Registration start time: 23.59.00/Seizure"
                        + " start time: 00.00.10/Seizure end time:00.00.40",
                SUMMARY
            })
    void allSayTheSame(String text) throws IOException {
        assertThat(Run.ok("score", labels(text), alarms()).out()).containsPattern("csv +1 +1 +29.50 +0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "start,end/00:00:10,00:00:40 | --label-times",
                "start,end/01:10,01:40 | lacks its hours or its seconds",
                "start,end/100,70 | before the onset",
                "onset,duration,type/70,0,sz start | --end-label",
                "onset,duration,type/70,0,siezure/1,2,sz | 'siezure' is unknown",
                "onset,duration,type/70,30,SWD | --seizure-label"
            })
    void whatIsAmbiguousIsRefusedWithItsLine(String text, String cause) throws IOException {
        assertThat(Run.refused("score", labels(text), alarms())).contains("line 2", cause);
    }

    @Test
    void optionsSettleIt() throws IOException {
        Path labels = labels("time,event/00:00:10,SWD a/00:00:40,SWD z");

        assertThat(Run.ok("score", labels, alarms(), "--label-times=clock", "--start-label=*a", "--end-label=swd z")
                        .out())
                .contains("29.50");
    }

    @Test
    void aSummaryServesAFolderOfDetections() throws IOException {
        Run run = Run.ok("score", labels(SUMMARY), alarms().getParent());

        assertThat(run.out()).contains("29.50");
        assertThat(run.err()).contains("not scored", "w.edf");
    }

    @Test
    void markersBecomeAnnotationsAndLabelsWhenConverted() throws IOException {
        Files.write(folder.resolve("x.eeg"), new byte[2 * 3600]);
        Files.writeString(
                folder.resolve("x.vmrk"),
                "Brain Vision\n[Marker Infos]\nMk1=Comment,Seizure,71,30,0\nMk2=Stimulus,S 1,5,1,0");
        Path header = Files.writeString(folder.resolve("x.vhdr"), """
                [Common Infos]
                DataFile=x.eeg
                MarkerFile=x.vmrk
                NumberOfChannels=1
                SamplingInterval=1e6
                [Binary Infos]
                BinaryFormat=INT_16
                [Channel Infos]
                Ch1=a
                """);
        Run.ok("convert", header, "--out", folder.resolve("edf"));

        assertThat(EventsFile.read(folder.resolve("edf/x_events.tsv")).seizures())
                .containsExactly(new Event(70, 30, List.of()));
        Files.delete(folder.resolve("edf/x_events.tsv"));
        assertThat(Run.ok("score", folder.resolve("edf"), alarms().getParent()).out())
                .contains("29.50");
        assertThat(Run.refused("convert", header, "--out", folder.resolve("edf")))
                .contains("exists");
    }

    @ParameterizedTest
    @CsvSource({
        "chbmit/chb01-summary.txt, chb01_03, 2996",
        "chbmit/chb08-summary.txt, chb08_05, 2856",
        "siena/Seizures-list-PN16.txt, PN16-1, 7184",
        "bids-events/sub-umf001_ses-presurgery_task-ictal_acq-ecog_run-01_events.tsv, x, 60"
    })
    void readsPublicLabels(String file, String recording, double onsetSeconds) {
        Path found = folder.resolve(recording + "_events.tsv");
        EventsFile.write(found, new Events(List.of(new Event(onsetSeconds + 2, 1, List.of())), 9000, Optional.empty()));

        assertThat(Run.ok("score", Shared.path("formats/" + file), found).out()).containsPattern(" 1 +1 +2.00 +0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SUMMARY,
                "file,date,start,end,type/x,3 Mar 2026,12:00:10"
                        + " am,00:00:40,sz/x,2026-03-03,00.01.00,,sz on/x,3~3~26,0:02:00.5,,sz off"
            })
    void anyDamageIsReadOrRefused(String sound) throws IOException {
        Path found = alarms();
        String alphabet = "0123456789.,:;-~/ \"apé";
        Random random = new Random(2);
        for (int round = 0; round < 400; round++) {
            StringBuilder text = new StringBuilder(sound);
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(3), "" + alphabet.charAt(random.nextInt(alphabet.length())));
            try {
                EventsPair.readAll(labels(text.toString()), found, Stated.NOTHING, unused -> {});
            } catch (Refusal refusal) {
                assertThat(refusal.getMessage())
                        .as(text.toString())
                        .contains("labels.csv")
                        .hasLineCount(1);
            }
        }
    }
}
