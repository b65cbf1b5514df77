package org.ictus.host.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** Small recordings in each format, written from the formats' descriptions. Channel c holds {@link #count}. */
final class Samples {
    static final int FRAMES = 256;
    static final int RATE_HZ = 1000;
    static final double MICROVOLTS_PER_COUNT = 0.195;

    /** All that any of them leaves unsaid. */
    static final Stated STATED = new Stated(
            OptionalDouble.of(RATE_HZ),
            new Stated.Raw(OptionalInt.of(2), OptionalDouble.of(MICROVOLTS_PER_COUNT), "int16", 0),
            List.of(),
            Optional.empty(),
            Labelling.USUAL);

    private Samples() {}

    static int count(int channel, int frame) {
        return (frame * 37 + channel * 1000) % 2001 - 1000;
    }

    /** The second half of those that can show a gap begins 1 s late. */
    static Path write(String kind, Path folder) throws IOException {
        return switch (kind) {
            case "raw" -> Files.write(folder.resolve("x.dat"), interleaved());
            case "intan" -> Files.write(folder.resolve("x_260302_140500.rhd"), intan(true));
            case "intan-split" -> {
                Files.write(folder.resolve("amplifier.dat"), interleaved());
                yield Files.write(folder.resolve("info.rhd"), intan(false));
            }
            case "openephys" -> openEphys(folder);
            case "brainvision" -> brainVision(folder, "BINARY", interleaved());
            case "brainvision-ascii" ->
                brainVision(
                        folder,
                        "ASCII",
                        rows(f -> count(0, f) + " " + count(1, f)).getBytes(StandardCharsets.UTF_8));
            case "csv" ->
                Files.writeString(
                        folder.resolve("x.csv"),
                        "Rat 7\ntime (ms);a;b\n" + rows(f -> sample(f) + ";" + count(0, f) + ",0;" + count(1, f)),
                        StandardCharsets.UTF_16);
            default -> matlab(folder, kind.endsWith("7"));
        };
    }

    private static int sample(int frame) {
        return 5000 + frame + (frame < FRAMES / 2 ? 0 : RATE_HZ);
    }

    private static String rows(IntFunction<String> row) {
        return IntStream.range(0, FRAMES).mapToObj(row).collect(Collectors.joining("\r\n", "", "\r\n"));
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] interleaved() {
        ByteBuffer out = buffer(4 * FRAMES);
        IntStream.range(0, 2 * FRAMES).forEach(i -> out.putShort((short) count(i % 2, i / 2)));
        return out.array();
    }

    private static byte[] intan(boolean withBlocks) {
        ByteBuffer out = buffer(4096).putInt(0xC6912702).putInt(3).putFloat(RATE_HZ);
        // Settings, empty notes, no reference; then one enabled group with no name and two channels.
        out.put(new byte[36 + 12 + 4 + 4])
                .putShort((short) 1)
                .putLong(-1)
                .putShort((short) 1)
                .putInt(2);
        for (char name : new char[] {'a', 'b'}) {
            out.putInt(2)
                    .putChar(name)
                    .putInt(-1)
                    .put(new byte[6])
                    .putShort((short) 1)
                    .put(new byte[20]);
        }
        for (int first = 0; withBlocks && first < FRAMES; first += 128) {
            IntStream.range(first, first + 128).forEach(frame -> out.putInt(sample(frame)));
            for (int i = 0; i < 256; i++) {
                out.putShort((short) (count(i / 128, first + i % 128) + 32_768));
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static Path openEphys(Path folder) throws IOException {
        Path stream = Files.createDirectories(folder.resolve("continuous/s"));
        Files.write(stream.resolve("continuous.dat"), interleaved());
        byte[] head = "\u0093NUMPY\1\0\021\0{'descr': '<i8'}\n".getBytes(StandardCharsets.ISO_8859_1);
        ByteBuffer numbers = buffer(head.length + 8 * FRAMES).put(head);
        IntStream.range(0, FRAMES).forEach(frame -> numbers.putLong(sample(frame)));
        Files.write(stream.resolve("sample_numbers.npy"), numbers.array());
        return Files.writeString(folder.resolve("structure.oebin"), """
                {"continuous": [{"folder_name": "s/", "sample_rate": 1000.0, "num_channels": 2, "channels": [
                {"channel_name": "CH1", "bit_volts": 0.195, "units": ""},
                {"channel_name": "CH2", "bit_volts": 0.195, "units": "uV"}]}]}
                """);
    }

    private static Path brainVision(Path folder, String format, byte[] data) throws IOException {
        Files.write(folder.resolve("x.eeg"), data);
        Files.writeString(folder.resolve("x.vmrk"), """
                Brain Vision Data Exchange Marker File, Version 1.0
                [Marker Infos]
                Mk1=New Segment,,1,1,0,20260302140500000000
                Mk2=New Segment,,129,1,0,20260302140501128000
                """);
        return Files.writeString(folder.resolve("x.vhdr"), """
                Brain Vision Data Exchange Header File Version 1.0
                [Common Infos]
                DataFile=$b.eeg
                MarkerFile=x.vmrk
                DataFormat=%s
                NumberOfChannels=2
                SamplingInterval=1000
                [Binary Infos]
                BinaryFormat=INT_16
                [Channel Infos]
                Ch1=a,,0.195
                Ch2=b,,0.000195,mV
                """.formatted(format));
    }

    private static Path matlab(Path folder, boolean compressed) throws IOException {
        Matrix data = Mat5.newMatrix(2, FRAMES, MatlabType.Int16);
        IntStream.range(0, 2 * FRAMES).forEach(i -> data.setInt(i, count(i % 2, i / 2)));
        Path file = folder.resolve("x.mat");
        try (Sink sink = Sinks.newStreamingFile(file.toFile())) {
            Mat5.newWriter(sink)
                    .setDeflateLevel(compressed ? 1 : 0)
                    .writeMat(Mat5.newMatFile()
                            .addArray(
                                    "rec",
                                    Mat5.newStruct()
                                            .set("fs", Mat5.newScalar(RATE_HZ))
                                            .set(
                                                    "labels",
                                                    Mat5.newCell(1, 2)
                                                            .set(0, Mat5.newString("a"))
                                                            .set(1, Mat5.newString("b")))
                                            .set("data", data)));
        }
        return file;
    }
}
