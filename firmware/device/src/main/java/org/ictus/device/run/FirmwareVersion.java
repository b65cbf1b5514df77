package org.ictus.device.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ictus.core.image.ImageFormat;
import org.ictus.hal.Board;

/** Names the code that is running. Two builds can share a version number, so a hash of the code follows it. */
public final class FirmwareVersion {
    /** Such as "0.1.0+3f2a9c41d07e". */
    public static final String RUNNING = find();

    private static final int HASH_BYTES = 6;

    private FirmwareVersion() {}

    private static String find() {
        MessageDigest digest = ImageFormat.sha256();
        for (Class<?> inModule : List.of(Board.class, ImageFormat.class, Device.class)) {
            // A jar, or a folder of classes.
            try (Stream<Path> files = Files.walk(Path.of(
                    inModule.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
                for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                    digest.update(Files.readAllBytes(file));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (URISyntaxException e) {
                throw new IllegalStateException(e);
            }
        }
        return Objects.requireNonNullElse(Device.class.getPackage().getImplementationVersion(), "unpackaged") + "+"
                + HexFormat.of().formatHex(digest.digest(), 0, HASH_BYTES);
    }
}
