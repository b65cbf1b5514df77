package org.ictus.host.review;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.ictus.device.file.WholeFile;
import org.ictus.host.simulation.Examples;

/** Writes a journal by hand, as docs/journal.md describes it. Frames come 200 a second, and all read 7 counts. */
public final class Script {
    public static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    private static final int RATE_HZ = 200;

    private final StringBuilder lines = new StringBuilder();
    private final ByteArrayOutputStream eeg = new ByteArrayOutputStream();
    private long seq;
    private long programSeq;
    private double programSeconds;
    private long wallSkewMillis;
    private long episodes;

    /** A real board that starts at 0, runs the example therapy and is armed. */
    public static Script armed() {
        return new Script()
                .boot(0, "MCP3208")
                .program(0, "a".repeat(64), Examples.therapy().text())
                .at(0, "armed");
    }

    public Script boot(double seconds, String board) {
        return at(seconds, "boot", "device", "cage", "board", board);
    }

    public Script program(double seconds, String image, String therapy) {
        programSeq = seq + 1;
        programSeconds = seconds;
        return at(
                seconds,
                "program",
                "image",
                image,
                "therapy",
                therapy,
                "inputs",
                List.of("EEG1"),
                "bits",
                12,
                "rateHz",
                RATE_HZ,
                "microvoltsPerCount",
                2);
    }

    /** The wall clock moves on while device time does not. */
    public Script off(double seconds) {
        wallSkewMillis += Math.round(1000 * seconds);
        return this;
    }

    public Script alarm(double seconds) {
        return at(seconds, "alarm", "channel", "EEG1", "feature", "line-length", "value", 9, "threshold", 4);
    }

    /** The detector waits out 2 s of quiet. */
    public Script end(double lastActiveSeconds) {
        return at(lastActiveSeconds + 2, "detection-ended", "quietSeconds", 2);
    }

    /** The first train of an alarm's episode. */
    public Script train(double seconds, String arm) {
        return train(seconds, arm, "alarm");
    }

    public Script train(double seconds, String arm, String prompt) {
        at(
                seconds,
                "train",
                "startNanos",
                Math.round(seconds * 1e9),
                "episode",
                episodes++,
                "arm",
                arm,
                "prompt",
                prompt);
        if (!arm.equals("sham")) {
            at(seconds, "pulse", "firstNanos", 100_000, "secondNanos", 100_000);
        }
        return at(seconds + 1, "train-ended", "pulses", 130, "cut", "none");
    }

    public Script treated(double alarmSeconds, double durationSeconds, String arm) {
        return alarm(alarmSeconds).train(alarmSeconds, arm).end(alarmSeconds + durationSeconds);
    }

    /** {@code fields} are names and values in turn. */
    public Script at(double seconds, String kind, Object... fields) {

        ObjectNode record = JsonNodeFactory.instance
                .objectNode()
                .put("v", 1)
                .put("seq", ++seq)
                .put("nanos", Math.round(seconds * 1e9))
                .put(
                        "utc",
                        START.plusMillis(Math.round(1000 * seconds) + wallSkewMillis)
                                .toString())
                .put("kind", kind)
                .put("frame", Math.round((seconds - programSeconds) * RATE_HZ));
        for (int i = 0; i < fields.length; i += 2) {
            record.putPOJO((String) fields[i], fields[i + 1]);
        }
        String line = record.toString().replaceFirst("}$", "");
        byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
        lines.append(line + ",\"crc\":\"" + HexFormat.of().toHexDigits(crc(bytes, bytes.length)) + "\"}\n");
        return this;
    }

    public Script clip(int fromSeconds, int toSeconds) {
        for (int second = fromSeconds; second < toSeconds; second++) {
            ByteBuffer block = ByteBuffer.allocate(32 + 2 * RATE_HZ).order(ByteOrder.LITTLE_ENDIAN);
            block.put("EEG1".getBytes(StandardCharsets.US_ASCII)).putInt(1).putInt(RATE_HZ);
            block.putLong(programSeq).putLong(Math.round((second - programSeconds) * RATE_HZ));
            IntStream.range(0, RATE_HZ).forEach(unused -> block.putShort((short) 7));
            eeg.writeBytes(block.putInt(crc(block.array(), block.position())).array());
        }
        return this;
    }

    /** Writes {@code folder/state}, as a pull does. */
    public Casebook writeTo(Path folder) {
        WholeFile.write(folder.resolve("state/events-000000000001.jsonl"), lines.toString());
        byte[] blocks = eeg.toByteArray();
        int fileBytes = 25 * (32 + 2 * RATE_HZ);
        for (int from = 0; from < blocks.length; from += fileBytes) {
            byte[] part = Arrays.copyOfRange(blocks, from, Math.min(blocks.length, from + fileBytes));
            WholeFile.write(
                    folder.resolve(String.format(Locale.ROOT, "state/clips-%012d.eeg", from + 1)),
                    out -> out.write(part));
        }
        return Casebook.read(AnimalFolder.open(folder));
    }

    private static int crc(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
