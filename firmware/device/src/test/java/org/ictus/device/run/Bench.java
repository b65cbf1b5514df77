package org.ictus.device.run;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.LongSupplier;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.image.Identity;
import org.ictus.core.image.Image;
import org.ictus.core.image.Provenance;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.hal.Adc;
import org.ictus.hal.Board;
import org.ictus.hal.Clock;
import org.ictus.hal.FrameBlock;
import org.ictus.hal.Pins;
import org.ictus.hal.Storage;

/** A board on which a test controls the signal, the stop input, the disk and time itself. It outlives its processes. */
public final class Bench implements Board, Clock {
    public static final int RATE_HZ = 100;
    public static final long SECOND = 1_000_000_000L;
    public static final Converter CONVERTER = new Converter(12, RATE_HZ, 1_000_000);

    /** Fires half a second into {@link Signal#SEIZURE}, and lets go a second after the window is clear of it. */
    public static final ImageFile IMAGE = image(2048);

    private static final int[] RHYTHM = {0, 400, 250, -250, -400};

    public final FaultyStorage disk;
    Storage storage;
    public Signal signal = Signal.QUIET;
    public String name = "test";
    public boolean stopPressed;
    public long wallOffsetMillis;

    /** How long the process is frozen after each wait. */
    public LongSupplier freezeNanos = () -> 0;

    private final Scope scope;
    private long trueNanos;
    private long bootNanos;

    /** What the converter delivers. */
    public enum Signal {
        QUIET,
        SEIZURE,
        FLAT,
        /** An unplugged headstage: 600 µV at 60 Hz. */
        MAINS,
        /** The converter delivers nothing. */
        SILENT,
        /** The driver throws. */
        BROKEN
    }

    /** Watches the lines from outside, in true time. */
    public interface Scope {
        void edge(int line, boolean high, long nanos);

        default void frozen(long fromNanos, long toNanos) {}
    }

    public Bench(Random random, Scope scope) {
        this.disk = new FaultyStorage(random);
        this.storage = disk;
        this.scope = scope;
    }

    public static ImageFile image(int threshold) {
        SignalSpec signal =
                new SignalSpec(CONVERTER, List.of("E1"), List.of(Derivation.referential(0)), List.of(), List.of());
        WindowSpec windows = new WindowSpec(25, 2, 2, List.of(new Measure(Feature.LINE_LENGTH, Filter.NONE)));
        Rule rule = new Rule(List.of(new Rule.Term(new Statistic(0, 0, 1, 13 * 1024, 0), 4096)));
        DetectorSpec detector = new DetectorSpec(List.of(rule), new DecisionSpec(threshold, 2, 2, 1, 1024, 4, 2400));
        Provenance provenance =
                new Provenance("bench", "line-length", 0, 1000, 0, List.of(), new Provenance.Validation(0, 0, 0, 0, 0));
        return ImageFile.of(new Image(new PipelineSpec(new FrontEndSpec(signal, windows), detector), provenance));
    }

    /** {@link #IMAGE}, as that of {@code subject}. */
    public static ImageFile imageOf(String subject) {
        return ImageFile.of(IMAGE.image().withIdentity(Optional.of(new Identity(subject, 1, ""))));
    }

    public long trueNanos() {
        return trueNanos;
    }

    /** The process is gone for this long. Pull-downs lower the lines, and the monotonic clock starts again. */
    public void powerOff(long nanos) {
        pins().allOff();
        trueNanos += nanos;
        bootNanos = trueNanos;
    }

    public void freeze(long nanos) {
        if (nanos > 0) {
            scope.frozen(trueNanos, trueNanos + nanos);
            trueNanos += nanos;
        }
    }

    @Override
    public long nowNanos() {
        return trueNanos - bootNanos;
    }

    @Override
    public long wallMillis() {
        return trueNanos / 1_000_000 + wallOffsetMillis;
    }

    @Override
    public void sleepUntil(long deadlineNanos) {
        trueNanos = Math.max(trueNanos, bootNanos + deadlineNanos);
        freeze(freezeNanos.getAsLong());
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Clock clock() {
        return this;
    }

    @Override
    public Pins pins() {
        return new Pins(
                high -> scope.edge(0, high, trueNanos), high -> scope.edge(1, high, trueNanos), () -> stopPressed);
    }

    @Override
    public Storage storage() {
        return storage;
    }

    @Override
    public Adc openAdc(List<String> inputs) {
        return new ScriptedAdc();
    }

    private final class ScriptedAdc implements Adc {
        private long originNanos = -1;
        private long next;

        @Override
        public int channels() {
            return 1;
        }

        @Override
        public boolean read(FrameBlock block, long deadlineNanos) {
            if (signal == Signal.BROKEN) {
                throw new IllegalStateException("the driver broke");
            }
            originNanos = originNanos < 0 ? nowNanos() : originNanos;
            long fullNanos = originNanos + (next + block.wantedFrames()) * (SECOND / RATE_HZ);
            sleepUntil(signal == Signal.SILENT ? deadlineNanos : Math.min(fullNanos, deadlineNanos));
            long complete = (nowNanos() - originNanos) / (SECOND / RATE_HZ);
            next = complete - next > RATE_HZ ? complete : next;
            int frames = signal == Signal.SILENT ? 0 : (int) Math.min(block.wantedFrames(), complete - next);
            for (int i = 0; i < frames; i++) {
                int rhythm = signal == Signal.SEIZURE ? RHYTHM[(int) ((next + i) % RHYTHM.length)] : 0;
                if (signal == Signal.MAINS) {
                    rhythm = (int) (600 * Math.sin(2 * Math.PI * 60 * (next + i) / RATE_HZ));
                }
                block.counts()[i] = signal == Signal.FLAT ? 0 : rhythm + (int) ((next + i) * 7 % 13);
            }
            block.filled(originNanos, next, frames);
            next += frames;
            return true;
        }
    }
}
