package org.ictus.device.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against servers that misbehave. After each test, with the server's ends still open, no thread may be left. */
class ConnectionTest {
    private static final Message WILL = new Message("will", new byte[1], false);

    private final List<Socket> accepted = new CopyOnWriteArrayList<>();
    private ServerSocket server;

    private interface Behaviour {
        void meet(Socket client) throws IOException;
    }

    @BeforeEach
    void listen() throws IOException {
        server = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
    }

    @AfterEach
    void noThreadIsLeft() throws Exception {
        // The limit only keeps a broken build from hanging.
        for (int tries = 0; tries < 1000 && !pahoThreads().isEmpty(); tries++) {
            Thread.sleep(20);
        }
        assertThat(pahoThreads()).isEmpty();
        server.close();
        for (Socket socket : accepted) {
            socket.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tcp", "ssl"})
    void aHangUpIsNamedAndIsNoDenial(String scheme) {
        Broker broker = serve(scheme, Socket::close);

        manyAtOnce(() -> assertThatThrownBy(() -> Connection.open(broker, List.of(), Optional.empty()))
                .isExactlyInstanceOf(IOException.class)
                .hasMessageContaining("hung up"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tcp", "ssl"})
    void anAttemptMayBeGivenUpAtAnyPoint(String scheme) {
        // Nothing; half an answer; a packet of no known type; a publication too short for its topic; a welcome alone.
        List<String> answers = List.of("", "2002", "f000", "3003000961", "20020000");
        Broker broker = serve(scheme, client -> answer(client, answers.get(accepted.size() % answers.size())));
        AtomicInteger attempts = new AtomicInteger();

        manyAtOnce(() -> {
            AtomicInteger turnsLeft = new AtomicInteger(attempts.getAndIncrement() % 6);
            Runnable impatient = () -> {
                if (turnsLeft.getAndDecrement() == 0) {
                    throw new CancellationException();
                }
            };
            assertThatThrownBy(() -> Connection.open(broker, List.of("a"), WILL, "client", impatient))
                    .isInstanceOfAny(CancellationException.class, IOException.class);
        });
    }

    @Test
    void theSocketStaysOpenUntilTheBrokerHasDealtWithTheGoodbye() throws Exception {
        CompletableFuture<Boolean> stillOpen = new CompletableFuture<>();
        Broker broker = serve("tcp", client -> {
            answer(client, "20020000");
            // No byte of the connect packet is that of a goodbye, which ends with a zero.
            int last = 0;
            while (last >= 0 && last != 0xe0) {
                last = client.getInputStream().read();
            }
            client.getInputStream().skipNBytes(1);
            client.setSoTimeout(100);
            try (client) {
                stillOpen.complete(client.getInputStream().read() >= 0);
            } catch (SocketTimeoutException quiet) {
                stillOpen.complete(true);
            }
        });

        Connection.open(broker, List.of(), WILL, "client", () -> {}).close();

        assertThat(stillOpen.get(20, TimeUnit.SECONDS)).isTrue();
    }

    private static void answer(Socket client, String hex) throws IOException {
        if (!hex.isEmpty() && client.getInputStream().read() >= 0) {
            client.getOutputStream().write(HexFormat.of().parseHex(hex));
        }
    }

    private Broker serve(String scheme, Behaviour behaviour) {
        new Thread(() -> {
                    while (!server.isClosed()) {
                        try {
                            Socket client = server.accept();
                            accepted.add(client);
                            behaviour.meet(client);
                        } catch (IOException clientOrServerGone) {
                            // On to the next, if there is one.
                        }
                    }
                })
                .start();
        return Broker.at(scheme + "://127.0.0.1:" + server.getLocalPort());
    }

    private static void manyAtOnce(Runnable attempt) {
        Stream.generate(() -> CompletableFuture.runAsync(attempt, task -> new Thread(task).start()))
                .limit(30)
                .toList()
                .forEach(CompletableFuture::join);
    }

    private static List<String> pahoThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("MQTT ") || name.equals("ictus-mqtt"))
                .toList();
    }
}
