package org.ictus.device.mqtt;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.CountDownLatch;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;

/**
 * The socket of one connection, in place of Paho's own, which has two faults.
 *
 * <ul>
 *   <li>Paho starts its threads in turn, and polls for ever for one that has already ended (its issue 850). So nothing
 *       is read, not even a hang-up, until the first write shows that all have started.
 *   <li>Closing a TLS socket waits for a blocked write. So only the plain socket beneath it is closed.
 * </ul>
 */
final class Transport implements NetworkModule {
    /** Room for the longest topic too, so that a capped message is always seen to be oversized. */
    private static final int MAX_PACKET_BYTES = Message.MAX_BYTES + (1 << 17);

    private final Broker broker;
    private final Socket plain = new Socket();
    private final CountDownLatch started = new CountDownLatch(1);
    private Socket socket = plain;
    private volatile boolean leaving;

    Transport(Broker broker) {
        this.broker = broker;
    }

    /** It has no time limit of its own: whoever waits for it calls {@link #abort}. */
    @Override
    public void start() throws IOException {
        URI uri = URI.create(broker.url());
        plain.connect(new InetSocketAddress(uri.getHost(), uri.getPort()));
        plain.setTcpNoDelay(true);
        if (uri.getScheme().equals("ssl")) {
            SSLSocket secure = (SSLSocket) broker.tls()
                    .map(SSLContext::getSocketFactory)
                    .orElseGet(() -> (SSLSocketFactory) SSLSocketFactory.getDefault())
                    .createSocket(plain, uri.getHost(), uri.getPort(), true);
            SSLParameters parameters = secure.getSSLParameters();
            // Has the certificate checked against the host's name.
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            secure.setSSLParameters(parameters);
            secure.startHandshake();
            socket = secure;
        }
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return new FilterInputStream(new CappedPackets(socket.getInputStream(), MAX_PACKET_BYTES)) {
            @Override
            public int read() throws IOException {
                awaitStart();
                return in.read();
            }

            @Override
            public int read(byte[] into, int offset, int most) throws IOException {
                awaitStart();
                return in.read(into, offset, most);
            }
        };
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return new FilterOutputStream(socket.getOutputStream()) {
            /** Paho writes only through a buffer. */
            @Override
            public void write(byte[] bytes, int offset, int count) throws IOException {
                started.countDown();
                out.write(bytes, offset, count);
            }
        };
    }

    @Override
    public void stop() throws IOException {
        started.countDown();
        try (plain) {
            if (leaving) {
                socket.getInputStream().transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    /**
     * Has {@link #stop} wait until the broker hangs up, or until {@link #abort}. A broker that finds the socket closed
     * before it has dealt with the goodbye sends the will.
     */
    void expectHangUp() {
        leaving = true;
    }

    @Override
    public String getServerURI() {
        return broker.url();
    }

    /** Makes every read and write fail, whether under way or still to come. It never waits. */
    void abort() throws IOException {
        plain.close();
    }

    /** Until then, Paho must not be told to stop. After {@link #abort} it stops by itself, at its first write. */
    boolean started() {
        return started.getCount() == 0;
    }

    private void awaitStart() throws InterruptedIOException {
        try {
            started.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
