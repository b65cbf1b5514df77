package org.ictus.core.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ictus.core.Refusal;
import org.ictus.core.Specs;
import org.ictus.core.detect.Evidence;
import org.junit.jupiter.api.Test;

class ImageFormatTest {
    private final Image image = new Image(
            Specs.everyStage(2),
            new Provenance(
                    "bench",
                    "line-length",
                    -7,
                    500,
                    3,
                    List.of(new Provenance.Source("ab".repeat(32), "01".repeat(32))),
                    new Provenance.Validation(3, 2, 1, 3_600_000, 2250)));
    private final byte[] bytes = ImageFormat.encode(image);

    @Test
    void comesBackAsItWent() {
        assertThat(ImageFormat.decode(bytes)).isEqualTo(image);
    }

    @Test
    void soDoSettingsProgramsAndClassifiers() {
        Image full = new Image(Specs.everyMeasure(1), image.provenance());

        assertThat(ImageFormat.decode(ImageFormat.encode(full))).isEqualTo(full);
    }

    @Test
    void nonsenseInThemIsRefusedOrHarmless() {
        byte[] full = ImageFormat.encode(new Image(Specs.everyMeasure(1), image.provenance()));
        String text = new String(full, StandardCharsets.ISO_8859_1);
        int[] nasty = {0, -1, 17, 1 << 19, Integer.MAX_VALUE, Integer.MIN_VALUE, 1000};
        int refused = 0;
        for (int offset = text.indexOf("WIND"); offset < text.indexOf("PROV"); offset++) {
            try {
                ImageFormat.decode(resealed(full, offset, nasty[offset % nasty.length]));
            } catch (Refusal expected) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(500);
    }

    @Test
    void theStoredSampleOfVersionOneStillOpens() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("version-1.ictus")) {
            assertThat(ImageFormat.decode(in.readAllBytes())).isEqualTo(image);
        }
        try (InputStream in = getClass().getResourceAsStream("version-1-every-part.ictus")) {
            Image full = ImageFormat.decode(in.readAllBytes());
            assertThat(full.pipeline().detector().decision().evidence()).contains(new Evidence(256, 300, 20));
            assertThat(full.pipeline().detector().rules().get(0).classifier()).isPresent();
            assertThat(full.therapy()).isEqualTo("mode = 'monitor'");
            assertThat(full.edits()).extracting(Image.Edit::change).containsExactly("threshold 1 to 0.5");
        }
    }

    @Test
    void anIdentityIsASectionThatOtherImagesLack() throws IOException {
        Image named = image.withIdentity(Optional.of(new Identity("rat7", 3, "50 µV")));
        try (InputStream in = getClass().getResourceAsStream("version-1.ictus")) {
            assertThat(bytes).isEqualTo(in.readAllBytes());
        }
        try (InputStream in = getClass().getResourceAsStream("version-1-subject.ictus")) {
            byte[] stored = in.readAllBytes();
            assertThat(ImageFormat.decode(stored)).isEqualTo(named);
            assertThat(ImageFormat.encode(named)).isEqualTo(stored);
        }
    }

    @Test
    void aSectionFromTheFutureSaysThatTheFirmwareIsTooOld() {
        byte[] named = ImageFormat.encode(image.withIdentity(Optional.of(new Identity("rat7", 1, ""))));
        assertRefused(resealed(named, bytes.length - 32, 0x5754454e), "section NETW that this firmware is too old");
    }

    @Test
    void codesAndNotesHaveLimits() {
        for (String code : List.of("", "rat 7", "../x", "-7", "=1", "rät", "r".repeat(65))) {
            assertThatThrownBy(() -> new Identity(code, 1, "")).hasMessageContaining("1 to 64 letters");
        }
        for (String note : List.of("two\nlines", "µ".repeat(128))) {
            assertThatThrownBy(() -> new Identity("rat7", 1, note)).hasMessageContaining("one line");
        }
    }

    @Test
    void everyCutIsCalledACut() {
        for (int length = 0; length < bytes.length; length++) {
            assertRefused(Arrays.copyOf(bytes, length), "cut short at " + length);
        }
    }

    @Test
    void everyFlippedBitIsRefused() {
        for (int bit = 0; bit < 8 * bytes.length; bit++) {
            byte[] damaged = bytes.clone();
            damaged[bit / 8] ^= (byte) (1 << bit % 8);
            // A longer length cannot be told from a shorter file.
            assertRefused(damaged, bit / 32 == 3 ? "the image is c" : "corrupted");
        }
        assertRefused(Arrays.copyOf(bytes, bytes.length + 1), "corrupted");
    }

    @Test
    void aNewerVersionAsksForAnUpgrade() {
        assertRefused(resealed(bytes, 8, 2), "format version 2");
    }

    @Test
    void aWrongKnownAnswerIsRefused() {
        assertRefused(resealed(bytes, bytes.length - 36, 12_345), "known-answer");
    }

    @Test
    void nonsenseUnderAGoodChecksumIsRefusedOrHarmless() {
        Random random = new Random(5);
        int[] nasty = {0, -1, 1, Integer.MAX_VALUE, Integer.MIN_VALUE, 1 << 19, 255};
        int refused = 0;
        for (int trial = 0; trial < 2000; trial++) {
            try {
                Image opened = ImageFormat.decode(
                        resealed(bytes, 16 + random.nextInt(bytes.length - 52), nasty[random.nextInt(nasty.length)]));
                assertThat(opened.pipeline().memoryBytes()).isLessThan(80 << 20);
            } catch (Refusal expected) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(1000);
    }

    private static byte[] resealed(byte[] bytes, int offset, int value) {
        ByteBuffer changed = ByteBuffer.wrap(bytes.clone()).order(ByteOrder.LITTLE_ENDIAN);
        changed.putInt(offset, value);
        int end = bytes.length - 32;
        return changed.put(end, ImageFormat.sha256().digest(Arrays.copyOf(changed.array(), end)))
                .array();
    }

    private static void assertRefused(byte[] file, String cause) {
        assertThatThrownBy(() -> ImageFormat.decode(file))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause);
    }
}
