package org.ictus.host.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ictus.device.mqtt.Broker;

/** A Mosquitto of a test's own, on a free port of loopback and with no login, which the test may kill or freeze. */
final class Mosquitto implements AutoCloseable {
    final int port;

    private final Path folder;
    private final Path configuration;
    private Process process;

    Mosquitto(Path folder, String... settings) throws IOException, InterruptedException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            this.port = free.getLocalPort();
        }
        this.folder = folder;
        this.configuration = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "user " + System.getProperty("user.name") + "\nlistener " + port + " 127.0.0.1\nallow_anonymous true\n"
                        + String.join("\n", settings) + "\n");
        start();
    }

    String url() {
        return "tcp://127.0.0.1:" + port;
    }

    Broker broker() {
        return Broker.at(url());
    }

    void start() throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "mosquitto", ".log");
        process = new ProcessBuilder("/usr/sbin/mosquitto", "-c", configuration.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Child.awaitOutput(process, log, " running");
    }

    void signal(String name) throws IOException, InterruptedException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .waitFor();
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
