package org.ictus.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ictus.device.file.ScratchFolder;

/** A broker on loopback, keys, and the commands that a host sends to one device. */
final class LoopbackHost implements AutoCloseable {
    static final String PROFILE = "16bit-12khz";
    static final String ID = "bench";

    private final ProcessLauncher launcher;
    private final Path folder;
    private final ScratchFolder scratch;
    private final ChildProcess broker;
    private final String url;
    private int flashes;

    LoopbackHost(ProcessLauncher launcher) throws IOException, InterruptedException {
        this.launcher = launcher;
        // Not the system's temporary folder, which may be in memory: the journal must reach a disk.
        this.folder = Files.createTempDirectory(launcher.folder(), "cage");
        this.scratch = new ScratchFolder(folder);
        launcher.ictus("keygen", "--out", folder).finish();
        this.broker = launcher.ictus("broker", "--port", 0);
        this.url = broker.await("Listening on (\\S+)\\s");
    }

    String url() {
        return url;
    }

    /** The words that start firmware here, by the subcommand {@code name}. */
    Object[] firmware(String name, Object... more) {
        return Stream.concat(
                        Stream.of(
                                name,
                                "--profile",
                                PROFILE,
                                "--id",
                                ID,
                                "--state",
                                folder.resolve("state"),
                                "--broker",
                                url,
                                "--trust",
                                folder.resolve("host.pub")),
                        Stream.of(more))
                .toArray();
    }

    /** Each therapy differs from the last by a comment, so that the device has something to change. */
    void flash(Path image, String therapy) throws IOException, InterruptedException {
        Path file = Files.writeString(folder.resolve("therapy.toml"), therapy + "# " + flashes++ + "\n");
        signed("flash", image, "--therapy", file);
    }

    void arm() throws IOException, InterruptedException {
        signed("arm");
    }

    int flashes() {
        return flashes;
    }

    @Override
    public void close() throws IOException {
        try (scratch) {
            broker.close();
        }
    }

    private void signed(Object... words) throws IOException, InterruptedException {
        launcher.ictus(Stream.concat(
                                Stream.of(words),
                                Stream.of("--device", ID, "--broker", url, "--key", folder.resolve("host.key")))
                        .toArray())
                .finish();
    }
}
