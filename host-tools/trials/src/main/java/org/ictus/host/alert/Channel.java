package org.ictus.host.alert;

import java.io.IOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.channels.UnresolvedAddressException;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** One way to reach people. */
interface Channel {
    /** Its table in the alerts file. */
    String name();

    /**
     * Returns within the file's timeout, with nothing or with a sentence on whom it did not reach.
     *
     * @throws IOException if it reached nobody; the message is a sentence that holds no secret
     */
    String send(Notification notification) throws IOException;

    /** In fixed words, since a library's or a server's own may quote a URL or a password. */
    static IOException explained(Throwable failure) {
        String sentence = "the server's answer was not understood; check its address and port.";
        if (causedBy(failure, UnknownHostException.class) || causedBy(failure, UnresolvedAddressException.class)) {
            sentence = "the server's name is not known; check its spelling, and the network.";
        } else if (causedBy(failure, SSLException.class)) {
            sentence = "TLS failed; check the port, that the certificate is for this host name, and ca_file.";
        } else if (causedBy(failure, SocketException.class)) {
            sentence = "the server cannot be reached, or hung up; check its address, and the network.";
        }
        return new IOException(sentence);
    }

    static IOException timedOut() {
        return new IOException("the server did not answer in time; check its address, and the network.");
    }

    private static boolean causedBy(Throwable failure, Class<?> type) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .anyMatch(type::isInstance);
    }
}
