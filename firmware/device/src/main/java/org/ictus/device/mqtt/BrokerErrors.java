package org.ictus.device.mqtt;

import java.io.EOFException;
import java.io.IOException;
import java.net.SocketException;
import java.net.URI;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.Objects;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.ictus.device.mqtt.Connection.Denied;

/** Turns Paho's exceptions into sentences that name the cause and the fix. */
final class BrokerErrors {
    private BrokerErrors() {}

    static IOException explained(Broker broker, MqttException e) {
        int reason = e.getReasonCode();
        if (reason == MqttException.REASON_CODE_FAILED_AUTHENTICATION
                || reason == MqttException.REASON_CODE_NOT_AUTHORIZED) {
            return new Denied("the broker at " + broker + " refused the login; check --user and --password-file.", e);
        }
        Throwable root = e;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String cause = Objects.requireNonNullElse(root.getMessage(), e.getMessage());
        // A hang-up in the handshake is an SSLException too, but no certificate is to blame for it.
        if (root instanceof EOFException || (root instanceof SocketException && isHangUp(cause))) {
            return new IOException(
                    "the broker at " + broker + " hung up; if that goes on, its log says why: it may be at"
                            + " max_connections, or want TLS or a client certificate.",
                    e);
        }
        if (e.getCause() instanceof SSLException && !(root instanceof SocketException)) {
            return new Denied("TLS with " + broker + " failed (" + cause + "); " + tlsFix(broker, root, cause), e);
        }
        return new IOException(
                "the broker at " + broker + " cannot be reached (" + cause
                        + "); start 'ictus broker', or check --broker.",
                e);
    }

    /** Java tells these apart only in words. */
    private static boolean isHangUp(String cause) {
        return cause.startsWith("Connection reset") || cause.startsWith("Broken pipe");
    }

    private static String tlsFix(Broker broker, Throwable root, String cause) {
        if (root instanceof CertificateExpiredException || root instanceof CertificateNotYetValidException) {
            return "the broker's certificate is not valid today, so check this computer's clock, or renew it.";
        }
        if (root instanceof CertificateException && cause.matches("No (name matching|subject alternative) .*")) {
            return "the broker's certificate is for another host name, so put that name in --broker, or give the"
                    + " broker a certificate for " + URI.create(broker.url()).getHost() + ".";
        }
        return "check --ca and --client-cert.";
    }
}
