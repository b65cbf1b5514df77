package org.ictus.device.mqtt;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/**
 * One clean MQTT session, in which every wait and every queue is bounded. It never reconnects: its owner opens a new
 * one, which avoids Paho's traps with subscribing from a reconnect callback. Any thread may subscribe, offer or wake;
 * the rest is for one.
 */
public final class Connection implements AutoCloseable {
    private static final int WAIT_SECONDS = 5;
    private static final int KEEP_ALIVE_SECONDS = 10;
    private static final int MAX_IN_FLIGHT = 1000;
    private static final int INBOX_MESSAGES = 1024;
    private static final int INBOX_BYTES = 4 << 20;

    /** Room for the longest topic too, so that a capped message is always seen to be oversized. */
    private static final int MAX_PACKET_BYTES = Message.MAX_BYTES + (1 << 17);

    private static final int SUBSCRIPTION_REFUSED = 0x80;

    private static final Message WAKE = new Message("", new byte[0], false);

    private final Broker broker;
    private final MqttAsyncClient client;
    private final BlockingQueue<Message> inbox = new ArrayBlockingQueue<>(INBOX_MESSAGES);
    private final AtomicLong inboxBytes = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private final List<IMqttToken> unacknowledged = new ArrayList<>();

    /** The broker answered, and said no. Trying again will not help. */
    public static final class Denied extends IOException {
        private static final long serialVersionUID = 1L;

        Denied(String sentence, @Nullable Throwable cause) {
            super(sentence, cause);
        }
    }

    private Connection(Broker broker, Optional<Consumer<Message>> listener) throws MqttException {
        this.broker = broker;
        // A random name, so that two devices with one id do not keep throwing each other off the broker.
        this.client =
                new MqttAsyncClient(broker.url(), "ictus" + Message.nonce().substring(0, 16), new MemoryPersistence()) {
                    @Override
                    protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options)
                            throws MqttException {
                        return Arrays.stream(super.createNetworkModules(address, options))
                                .map(Capped::new)
                                .toArray(NetworkModule[]::new);
                    }
                };
        client.setCallback(new Receiver(listener.orElse(this::enqueue)));
    }

    /** Connects and subscribes. Every exception's message is a sentence for the user. */
    public static Connection open(Broker broker, List<String> topics, Optional<Message> will) throws IOException {
        return open(broker, topics, will, Optional.empty());
    }

    /** Connects with no inbox. {@code listener} hears each message on Paho's thread, and must never wait. */
    public static Connection open(Broker broker, Consumer<Message> listener) throws IOException {
        return open(broker, List.of(), Optional.empty(), Optional.of(listener));
    }

    private static Connection open(
            Broker broker, List<String> topics, Optional<Message> will, Optional<Consumer<Message>> listener)
            throws IOException {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setConnectionTimeout(WAIT_SECONDS);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setMaxInflight(MAX_IN_FLIGHT);
        will.ifPresent(message -> options.setWill(message.topic(), message.payload(), 1, message.retained()));
        broker.tls().ifPresent(context -> options.setSocketFactory(context.getSocketFactory()));
        if (!broker.user().isEmpty()) {
            options.setUserName(broker.user());
            options.setPassword(broker.password().toCharArray());
        }
        Connection connection = null;
        boolean opened = false;
        try {
            connection = new Connection(broker, listener);
            await(connection.client.connect(options));
            for (String topic : topics) {
                connection.subscribe(topic);
            }
            opened = true;
            return connection;
        } catch (MqttException e) {
            throw explained(broker, e);
        } finally {
            if (!opened && connection != null) {
                connection.close();
            }
        }
    }

    /** Returns once the broker has agreed. */
    public void subscribe(String topic) throws IOException {
        try {
            if (await(client.subscribe(topic, 1)).getGrantedQos()[0] == SUBSCRIPTION_REFUSED) {
                throw new Denied(
                        "the broker at " + broker + " forbids reading " + topic + "; check its access list.", null);
            }
        } catch (MqttException e) {
            throw explained(broker, e);
        }
    }

    public boolean isOpen() {
        return client.isConnected();
    }

    /** Throws once the broker is gone. */
    public void requireOpen() throws IOException {
        if (!isOpen()) {
            throw explained(broker, new MqttException(MqttException.REASON_CODE_CONNECTION_LOST));
        }
    }

    /** Sends at QoS 1, and does not wait; {@link #awaitAcknowledged} does. */
    public void publish(String topic, JsonNode payload, boolean retained) throws IOException {
        unacknowledged.add(send(topic, payload, 1, retained));
    }

    /** Sends at QoS 0, for what is stale before it could be sent again. */
    public void offer(String topic, JsonNode payload) throws IOException {
        send(topic, payload, 0, false);
    }

    public void awaitAcknowledged() throws IOException {
        try {
            for (IMqttToken token : unacknowledged) {
                await(token);
            }
            unacknowledged.clear();
        } catch (MqttException e) {
            throw explained(broker, e);
        }
    }

    /** The next message, if one comes in time. Throws once the broker is gone. */
    public Optional<Message> receive(long millis) throws IOException {
        try {
            Message message = inbox.poll(millis, TimeUnit.MILLISECONDS);
            if (message == null || message.topic().isEmpty()) {
                requireOpen();
                return Optional.empty();
            }
            inboxBytes.addAndGet(-message.payload().length);
            return Optional.of(message);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while waiting for the broker.", e);
        }
    }

    /** Makes {@link #receive} return now, or at once the next time. It never waits. */
    public void wake() {
        if (inbox.isEmpty()) {
            enqueue(WAKE);
        }
    }

    /** How many messages found the inbox full since the last call. */
    public long takeDropped() {
        return dropped.getAndSet(0);
    }

    /** Says goodbye if it can, so that the will is not sent. */
    @Override
    public void close() {
        quietly(() -> await(client.disconnect(0)));
        quietly(() -> client.disconnectForcibly(0, 1, false));
        quietly(() -> client.close(true));
    }

    private void enqueue(Message message) {
        int bytes = message.payload().length;
        if (inboxBytes.addAndGet(bytes) > INBOX_BYTES || !inbox.offer(message)) {
            inboxBytes.addAndGet(-bytes);
            dropped.incrementAndGet();
        }
    }

    private IMqttToken send(String topic, JsonNode payload, int qos, boolean retained) throws IOException {
        try {
            return client.publish(topic, payload.toString().getBytes(StandardCharsets.UTF_8), qos, retained);
        } catch (MqttException e) {
            throw explained(broker, e);
        }
    }

    private static IMqttToken await(IMqttToken token) throws MqttException {
        token.waitForCompletion(TimeUnit.SECONDS.toMillis(WAIT_SECONDS));
        return token;
    }

    private static IOException explained(Broker broker, MqttException e) {
        int reason = e.getReasonCode();
        if (reason == MqttException.REASON_CODE_FAILED_AUTHENTICATION
                || reason == MqttException.REASON_CODE_NOT_AUTHORIZED) {
            return new Denied("the broker at " + broker + " refused the login; check --user and --password-file.", e);
        }
        if (e.getCause() instanceof SSLException tls) {
            Throwable root = tls;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            return new Denied(
                    "TLS with " + broker + " failed (" + root.getMessage() + "); check --ca and --client-cert.", e);
        }
        String cause = e.getCause() != null && e.getCause().getMessage() != null
                ? e.getCause().getMessage()
                : e.getMessage();
        return new IOException(
                "the broker at " + broker + " cannot be reached (" + cause
                        + "); start 'ictus broker', or check --broker.",
                e);
    }

    /** Each step of closing throws if an earlier one, or the network, has already done its work. */
    private static boolean quietly(Step step) {
        try {
            step.run();
            return true;
        } catch (MqttException alreadyDone) {
            return false;
        }
    }

    private interface Step {
        void run() throws MqttException;
    }

    /** Runs on Paho's thread, which must never wait. */
    private record Receiver(Consumer<Message> listener) implements MqttCallback {
        @Override
        public void messageArrived(String topic, MqttMessage message) {
            listener.accept(new Message(topic, message.getPayload(), message.isRetained()));
        }

        @Override
        public void connectionLost(Throwable cause) {}

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {}
    }

    private record Capped(NetworkModule network) implements NetworkModule {
        @Override
        public InputStream getInputStream() throws IOException {
            return new CappedPackets(network.getInputStream(), MAX_PACKET_BYTES);
        }

        @Override
        public OutputStream getOutputStream() throws IOException {
            return network.getOutputStream();
        }

        @Override
        public void start() throws IOException, MqttException {
            network.start();
        }

        @Override
        public void stop() throws IOException {
            network.stop();
        }

        @Override
        public String getServerURI() {
            return network.getServerURI();
        }
    }
}
