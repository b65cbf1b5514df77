package org.ictus.device.mqtt;

import static org.ictus.device.mqtt.BrokerErrors.explained;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.TimerPingSender;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/**
 * One clean MQTT session, in which every wait and every queue is bounded. It never reconnects: its owner opens a new
 * one, which avoids Paho's traps with subscribing from a reconnect callback. Any thread may subscribe, offer or wake;
 * the rest is for one.
 */
public final class Connection implements AutoCloseable {
    private static final long WAIT_MILLIS = 5000;
    private static final long GOODBYE_MILLIS = 1000;
    private static final long POLL_MILLIS = 100;
    private static final int KEEP_ALIVE_SECONDS = 10;

    /** Above one query to each device of the longest list. */
    private static final int MAX_IN_FLIGHT = 20_000;

    private static final int INBOX_MESSAGES = 1024;
    private static final int INBOX_BYTES = 4 << 20;

    private static final int SUBSCRIPTION_REFUSED = 0x80;

    private static final Message WAKE = new Message("", new byte[0], false);
    private static final ScheduledExecutorService PAHO_THREADS = threadForEachTask();

    private final Broker broker;
    private final Transport transport;
    private final Runnable whileWaiting;
    private final MqttAsyncClient client;
    private final BlockingQueue<Message> inbox = new ArrayBlockingQueue<>(INBOX_MESSAGES);
    private final AtomicLong inboxBytes = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private final List<Answer> unacknowledged = new ArrayList<>();

    /** The broker answered, and said no. Trying again will not help. */
    public static final class Denied extends IOException {
        private static final long serialVersionUID = 1L;

        Denied(String sentence, @Nullable Throwable cause) {
            super(sentence, cause);
        }
    }

    private Connection(Broker broker, String clientId, Optional<Consumer<Message>> listener, Runnable whileWaiting)
            throws MqttException {
        this.broker = broker;
        this.transport = new Transport(broker);
        this.whileWaiting = whileWaiting;
        this.client =
                new MqttAsyncClient(
                        broker.url(), clientId, new MemoryPersistence(), new TimerPingSender(), PAHO_THREADS) {
                    @Override
                    protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
                        return new NetworkModule[] {transport};
                    }
                };
        client.setCallback(new Receiver(listener.orElse(this::enqueue)));
    }

    /** Random, so that two devices with one id do not keep throwing each other off the broker. */
    public static String newClientId() {
        return "ictus" + Message.nonce().substring(0, 16);
    }

    /** Connects and subscribes. Every exception's message is a sentence for the user. */
    public static Connection open(Broker broker, List<String> topics, Optional<Message> will) throws IOException {
        return open(broker, topics, will, newClientId(), Optional.empty(), () -> {});
    }

    /** Connects with no inbox. {@code listener} hears each message on Paho's thread, and must never wait. */
    public static Connection open(Broker broker, Consumer<Message> listener) throws IOException {
        return open(broker, List.of(), Optional.empty(), newClientId(), Optional.of(listener), () -> {});
    }

    /**
     * Connects and subscribes, for a device.
     *
     * @param clientId the broker ends any session that it still has under this name, and sends its will at once
     * @param whileWaiting runs ten times a second on any thread that waits for the broker's answer, from here to the
     *     end of {@link #close}
     */
    public static Connection open(
            Broker broker, List<String> topics, Message will, String clientId, Runnable whileWaiting)
            throws IOException {
        return open(broker, topics, Optional.of(will), clientId, Optional.empty(), whileWaiting);
    }

    private static Connection open(
            Broker broker,
            List<String> topics,
            Optional<Message> will,
            String clientId,
            Optional<Consumer<Message>> listener,
            Runnable whileWaiting)
            throws IOException {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setMaxInflight(MAX_IN_FLIGHT);
        will.ifPresent(message -> options.setWill(message.topic(), message.payload(), 1, message.retained()));
        if (!broker.user().isEmpty()) {
            options.setUserName(broker.user());
            options.setPassword(broker.password().toCharArray());
        }
        Connection connection = null;
        boolean opened = false;
        try {
            connection = new Connection(broker, clientId, listener, whileWaiting);
            Answer connected = new Answer();
            connection.client.connect(options, null, connected);
            connection.await(List.of(connected), WAIT_MILLIS);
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
        subscribe(topic, 1);
    }

    /** At QoS 0, retained messages go straight out, and not through the broker's queue, which may be too short. */
    public void subscribe(String topic, int qos) throws IOException {
        try {
            Answer answer = new Answer();
            IMqttToken token = client.subscribe(topic, qos, null, answer);
            await(List.of(answer), WAIT_MILLIS);
            if (token.getGrantedQos()[0] == SUBSCRIPTION_REFUSED) {
                throw new Denied(
                        "the broker at " + broker + " forbids reading " + topic + "; check its access list.", null);
            }
        } catch (MqttException e) {
            throw explained(broker, e);
        }
    }

    /** Returns once the broker has agreed. */
    public void unsubscribe(String topic) throws IOException {
        try {
            Answer answer = new Answer();
            client.unsubscribe(topic, null, answer);
            await(List.of(answer), WAIT_MILLIS);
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
            await(unacknowledged, WAIT_MILLIS);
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
            throw interrupted(e);
        }
    }

    /** Whether messages are waiting for {@link #receive}. */
    public boolean hasUnread() {
        return !inbox.isEmpty();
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

    /** Says goodbye if it can within a second, so that the will is not sent. */
    @Override
    public void close() {
        try {
            quietly(() -> {
                if (isOpen()) {
                    Answer sent = new Answer();
                    transport.expectHangUp();
                    client.disconnect(0, null, sent);
                    await(List.of(sent), GOODBYE_MILLIS);
                }
            });
        } finally {
            quietly(transport::abort);
            if (transport.started()) {
                quietly(() -> client.disconnectForcibly(0, 1, false));
            }
            // Paho's own close() frees nothing more, and sets fields to null under threads that are still ending.
        }
    }

    private void enqueue(Message message) {
        int bytes = message.payload().length;
        if (inboxBytes.addAndGet(bytes) > INBOX_BYTES || !inbox.offer(message)) {
            inboxBytes.addAndGet(-bytes);
            dropped.incrementAndGet();
        }
    }

    private Answer send(String topic, JsonNode payload, int qos, boolean retained) throws IOException {
        try {
            Answer answer = new Answer();
            client.publish(topic, payload.toString().getBytes(StandardCharsets.UTF_8), qos, retained, null, answer);
            return answer;
        } catch (MqttException e) {
            throw explained(broker, e);
        }
    }

    /** One limit for them all, or a broker could stretch the wait by answering slowly. */
    private void await(List<Answer> answers, long millis) throws MqttException, IOException {
        long endNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        for (Answer answer : answers) {
            for (boolean came = answer.cameWithin(0); !came; came = answer.cameWithin(POLL_MILLIS)) {
                if (System.nanoTime() - endNanos >= 0) {
                    throw new MqttException(MqttException.REASON_CODE_CLIENT_TIMEOUT);
                }
                whileWaiting.run();
            }
        }
    }

    private static IOException interrupted(InterruptedException e) {
        Thread.currentThread().interrupt();
        return new IOException("interrupted while waiting for the broker.", e);
    }

    /** Given an executor, Paho interrupts its threads to stop them. Given none, its sender can miss the call. */
    private static ScheduledExecutorService threadForEachTask() {
        ScheduledThreadPoolExecutor threads = new ScheduledThreadPoolExecutor(Short.MAX_VALUE, task -> {
            Thread thread = new Thread(task, "ictus-mqtt");
            thread.setDaemon(true);
            return thread;
        });
        threads.setKeepAliveTime(1, TimeUnit.MILLISECONDS);
        threads.allowCoreThreadTimeOut(true);
        return threads;
    }

    /** Each step of closing throws if an earlier one, or the network, has already done its work. */
    private static boolean quietly(Step step) {
        try {
            step.run();
            return true;
        } catch (MqttException | IOException alreadyDone) {
            return false;
        }
    }

    private interface Step {
        void run() throws MqttException, IOException;
    }

    /** The broker's answer to one request. Paho's own token cannot be waited for twice. */
    private static final class Answer implements IMqttActionListener {
        private final CountDownLatch came = new CountDownLatch(1);
        private volatile @Nullable MqttException failure;

        @Override
        public void onSuccess(IMqttToken token) {
            came.countDown();
        }

        @Override
        public void onFailure(IMqttToken token, Throwable cause) {
            failure = cause instanceof MqttException known ? known : new MqttException(cause);
            came.countDown();
        }

        boolean cameWithin(long millis) throws MqttException, IOException {
            try {
                boolean done = came.await(millis, TimeUnit.MILLISECONDS);
                MqttException cause = failure;
                if (cause != null) {
                    throw cause;
                }
                return done;
            } catch (InterruptedException e) {
                throw interrupted(e);
            }
        }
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
}
