package org.ictus.spark;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.stream.Stream;

/** Spark tries a wrong address for a minute, and then gives no reason that a user could act on. */
final class MasterProbe {
    private static final String STANDALONE = "spark://";
    private static final int CONNECT_MILLIS = 10_000;

    private MasterProbe() {}

    /** True for a local master, and where any master in {@code url} takes a connection. */
    static boolean anyAnswers(String url) {
        return !url.startsWith(STANDALONE)
                || Stream.of(url.substring(STANDALONE.length()).split(",", -1)).anyMatch(MasterProbe::answers);
    }

    private static boolean answers(String address) {
        int colon = address.lastIndexOf(':');
        try (Socket socket = new Socket()) {
            int port = Integer.parseInt(address.substring(colon + 1));
            socket.connect(new InetSocketAddress(address.substring(0, colon), port), CONNECT_MILLIS);
            return true;
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }
}
