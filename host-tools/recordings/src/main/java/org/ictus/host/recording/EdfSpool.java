package org.ictus.host.recording;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.ictus.core.Refusal;
import org.ictus.hal.sim.SignalSource;

/**
 * Keeps a source's counts in a scratch file until its length and gaps are known. The file lies beside the target,
 * since the system's temporary folder may be small or in memory.
 */
final class EdfSpool implements Closeable {
    private static final int MAX_SPANS = 1_000_000;
    private static final int CHUNK_FRAMES = 1024;

    private final Path target;
    private final EdfWriter.Layout layout;
    private final FileChannel channel;
    private final InputStream in;
    private final List<FrameSpan> spans = new ArrayList<>();
    private final byte[] lastFrame;
    private int spanIndex;

    EdfSpool(Path target, EdfWriter.Layout layout) throws IOException {
        this.target = target;
        this.layout = layout;
        this.lastFrame = new byte[layout.frameBytes()];
        this.channel = FileChannel.open(
                target.resolveSibling(".ictus-" + UUID.randomUUID() + ".spool"),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        this.in = new BufferedInputStream(Channels.newInputStream(channel), 1 << 16);
    }

    /** Stores all of {@code source}, with its frames numbered from the first. */
    void fill(SignalSource source) throws IOException {
        long origin = source.nextFrame();
        if (origin == SignalSource.END) {
            throw new Refusal(target + ": there is no signal to write; choose a time that has some.");
        }
        OutputStream out = Channels.newOutputStream(channel);
        double[] microvolts = new double[CHUNK_FRAMES * source.channels()];
        byte[] bytes = new byte[CHUNK_FRAMES * lastFrame.length];
        for (long frame = origin; frame != SignalSource.END; frame = source.nextFrame()) {
            int frames = source.read(microvolts, CHUNK_FRAMES);
            note(new FrameSpan(frame - origin, frame - origin + frames));
            encode(microvolts, frames * source.channels(), bytes);
            out.write(bytes, 0, frames * lastFrame.length);
        }
        channel.position(0);
    }

    /** The gap-free runs that the source gave. */
    List<FrameSpan> spans() {
        return spans;
    }

    /** Gives frames back in rising order. One that the source did not have repeats the one before. */
    void read(long firstFrame, int frames, byte[] bytes) throws IOException {
        int frameBytes = lastFrame.length;
        int done = 0;
        while (done < frames) {
            long frame = firstFrame + done;
            if (frame >= spans.get(spanIndex).end() && spanIndex + 1 < spans.size()) {
                spanIndex++;
            }
            FrameSpan span = spans.get(spanIndex);
            if (frame >= span.first() && frame < span.end()) {
                int run = (int) Math.min(frames - done, span.end() - frame);
                if (in.readNBytes(bytes, done * frameBytes, run * frameBytes) < run * frameBytes) {
                    throw new IOException("its scratch file was cut short");
                }
                done += run;
                System.arraycopy(bytes, (done - 1) * frameBytes, lastFrame, 0, frameBytes);
            } else {
                System.arraycopy(lastFrame, 0, bytes, done * frameBytes, frameBytes);
                done++;
            }
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void note(FrameSpan span) {
        int last = spans.size() - 1;
        if (span.frames() <= 0 || (last >= 0 && span.first() < spans.get(last).end())) {
            throw new IllegalStateException("the source stood still or went back at frame " + span.first());
        }
        if (last >= 0 && span.first() == spans.get(last).end()) {
            spans.set(last, new FrameSpan(spans.get(last).first(), span.end()));
        } else {
            spans.add(span);
        }
        if (spans.size() > MAX_SPANS || span.end() > (Recording.MAX_SECONDS - 2) * layout.rateHz()) {
            throw new Refusal(
                    target + ": would have more than " + MAX_SPANS + " segments or span ten years; write it in parts.");
        }
    }

    /** Rounds and clips as the ideal converter does. */
    private void encode(double[] microvolts, int values, byte[] bytes) {
        int sampleBytes = layout.family().sampleBytes();
        for (int i = 0; i < values; i++) {
            int nearest = (int) Math.rint(microvolts[i] / layout.microvoltsPerCount());
            int count = Math.max(layout.minCount(), Math.min(layout.maxCount(), nearest));
            for (int b = 0; b < sampleBytes; b++) {
                bytes[i * sampleBytes + b] = (byte) (count >> (8 * b));
            }
        }
    }
}
