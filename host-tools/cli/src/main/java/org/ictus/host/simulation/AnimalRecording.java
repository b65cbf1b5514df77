package org.ictus.host.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.core.signal.Converter;
import org.ictus.device.units.Units;
import org.ictus.hal.sim.SignalSource;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.animal.Seizure;
import org.ictus.host.animal.VirtualAnimal;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.EventsFile;
import org.ictus.host.recording.EdfWriter;

/** A stretch of an untreated virtual animal, saved as EDF+ with its true seizures as labels beside it. */
public record AnimalRecording(Path file, List<Seizure> seizures, int seconds) {
    public static AnimalRecording write(
            Path file, AnimalSettings settings, Converter converter, int seconds, Feedback feedback) {
        long frames = (long) seconds * converter.rateHz();
        VirtualAnimal animal = new VirtualAnimal(settings, converter.rateHz(), frames);
        List<Seizure> seizures = new ArrayList<>();
        animal.onSeizure(seizures::add);
        EdfWriter.Layout layout = new EdfWriter.Layout(
                animal.channelNames(),
                converter.rateHz(),
                Units.microvoltsPerCount(converter),
                converter.bits(),
                Optional.empty());
        try (Feedback.Task task = feedback.start("Recording", frames)) {
            EdfWriter.write(file, layout, new Reported(animal, task), List.of());
        }
        AnimalRecording recording = new AnimalRecording(file, List.copyOf(seizures), seconds);
        EventsFile.write(EventsFile.beside(file), recording.labels());
        return recording;
    }

    public Events labels() {
        return labels(seizures, seconds);
    }

    static Events labels(List<Seizure> seizures, double seconds) {
        return new Events(seizures.stream().map(AnimalRecording::label).toList(), seconds, Optional.empty());
    }

    public static Event label(Seizure seizure) {
        return new Event(seizure.onsetSeconds(), seizure.durationSeconds(), List.of());
    }

    private record Reported(SignalSource source, Feedback.Task task) implements SignalSource {
        @Override
        public int channels() {
            return source.channels();
        }

        @Override
        public long nextFrame() {
            return source.nextFrame();
        }

        @Override
        public int read(double[] microvolts, int maxFrames) {
            int frames = source.read(microvolts, maxFrames);
            task.advance(frames);
            return frames;
        }
    }
}
