package org.ictus.host.alert;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;

/** Takes one SMTP connection on loopback, in the ways that GreenMail does not: with STARTTLS, or badly. */
final class MailServer implements AutoCloseable {
    /** Every line that came, after "clear " or "secure ". */
    final List<String> heard = new CopyOnWriteArrayList<>();

    private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));

    enum Kind {
        STARTTLS,
        TLS,
        NO_TLS,
        /** Its greeting never ends, and never pauses for long. */
        TRICKLING
    }

    MailServer(Kind kind, SSLContext tls) throws IOException {
        new Thread(() -> {
                    try (Socket socket = server.accept()) {
                        while (kind == Kind.TRICKLING) {
                            say(socket, "220-wait");
                            LockSupport.parkNanos(50_000_000);
                        }
                        Socket first = kind == Kind.TLS ? secure(socket, tls) : socket;
                        say(first, "220 ready");
                        if (talk(first, kind == Kind.TLS, kind == Kind.STARTTLS)) {
                            talk(secure(socket, tls), true, false);
                        }
                    } catch (IOException e) {
                        heard.add("hung up");
                    }
                })
                .start();
    }

    int port() {
        return server.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    /** Returns whether the client asked for TLS. */
    private boolean talk(Socket socket, boolean secure, boolean offersTls) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
        boolean inData = false;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            heard.add((secure ? "secure " : "clear ") + line);
            inData &= !line.equals(".");
            if (line.equals("STARTTLS")) {
                say(socket, "220 go on");
                return true;
            } else if (!inData) {
                inData = line.equals("DATA");
                say(socket, inData ? "354 go on" : answer(line, offersTls));
            }
        }
        return false;
    }

    private static String answer(String line, boolean offersTls) {
        if (line.startsWith("EHLO")) {
            return "250-hello\r\n" + (offersTls ? "250-STARTTLS\r\n" : "") + "250 AUTH PLAIN";
        }
        return line.startsWith("AUTH") ? "235 welcome" : line.contains("<gone@") ? "550 who?" : "250 fine";
    }

    private static Socket secure(Socket socket, SSLContext tls) throws IOException {
        return tls.getSocketFactory().createSocket(socket, null, true);
    }

    private static void say(Socket socket, String line) throws IOException {
        socket.getOutputStream().write((line + "\r\n").getBytes(StandardCharsets.UTF_8));
    }
}
