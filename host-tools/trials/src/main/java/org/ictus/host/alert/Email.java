package org.ictus.host.alert;

import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Authenticator;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.PasswordAuthentication;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.ictus.device.file.Settings;

/** Sends plain text over SMTP. It owns the socket, so that one deadline bounds the whole exchange. */
final class Email implements Channel {
    static final String TABLE = "email";

    private static final int MAX_BYTES = 200_000;
    private static final int MAX_RECIPIENTS = 100;
    private static final String ADDRESS = "an address in quotes, such as \"ann@example.org\"";

    private final String host;
    private final int port;
    private final Security security;
    private final InternetAddress from;
    private final Address[] to;
    private final SSLSocketFactory tls;
    private final Session session;
    private final Duration timeout;

    private enum Security {
        STARTTLS(587),
        TLS(465),
        NONE(25);

        final int port;

        Security(int port) {
            this.port = port;
        }
    }

    Email(PrivateSettings table, Duration timeout) {
        Settings plain = table.plain()
                .allow("host port security ca_file user password password_file password_env from to".split(" "));
        this.timeout = timeout;
        host = table.text("host", "[A-Za-z0-9_.-]{1,253}|::1", "a host name in quotes, with no port");
        security = plain.has("security") ? plain.choice("security", Security.class) : Security.STARTTLS;
        port = (int) plain.scaled("port", 0, 1, 65_535, security.port);
        List<Address> senders = addresses(table, "from");
        if (senders.size() != 1) {
            throw plain.refusal("from", "must be " + ADDRESS + ".");
        }
        from = (InternetAddress) senders.get(0);
        to = addresses(table, "to").toArray(Address[]::new);
        if (to.length == 0 || to.length > MAX_RECIPIENTS) {
            throw plain.refusal("to", "must list 1 to " + MAX_RECIPIENTS + " addresses.");
        }
        tls = table.tls().getSocketFactory();
        session = session(login(table));
    }

    @Override
    public String name() {
        return TABLE;
    }

    @Override
    public String send(Notification notification) throws IOException {
        long startNanos = System.nanoTime();
        Socket socket = new Socket();
        CompletableFuture<Void> deadline = CompletableFuture.runAsync(
                () -> hangUp(socket),
                CompletableFuture.delayedExecutor(timeout.toMillis(), TimeUnit.MILLISECONDS, Runnable::run));
        try {
            return deliver(socket, notification);
        } catch (IOException | MessagingException e) {
            throw System.nanoTime() - startNanos >= timeout.toNanos() ? Channel.timedOut() : explained(e);
        } finally {
            deadline.cancel(false);
            hangUp(socket);
        }
    }

    private String deliver(Socket socket, Notification notification) throws IOException, MessagingException {
        MimeMessage message = new MimeMessage(session);
        message.setFrom(from);
        message.setRecipients(Message.RecipientType.TO, to);
        message.setSubject(notification.subject(), "UTF-8");
        // Asks out-of-office replies to stay away.
        message.setHeader("Auto-Submitted", "auto-generated");
        message.setText(String.join("\n", notification.linesWithin(MAX_BYTES)), "UTF-8");
        message.saveChanges();
        // The certificate is checked against this address's name, which must be the file's and not the DNS's.
        InetAddress address =
                InetAddress.getByAddress(host, InetAddress.getByName(host).getAddress());
        socket.connect(new InetSocketAddress(address, port));
        SMTPTransport transport = (SMTPTransport) session.getTransport("smtp");
        transport.connect(security == Security.TLS ? secured(socket) : socket);
        String missed = "";
        try {
            transport.sendMessage(message, to);
        } catch (SendFailedException e) {
            Address[] reached = e.getValidSentAddresses();
            if (reached == null || reached.length == 0) {
                throw e;
            }
            // Sending it again would flood those who have it.
            missed = "the server refused "
                    + Arrays.stream(to)
                            .filter(one -> !Arrays.asList(reached).contains(one))
                            .toList()
                    + "; check the addresses.";
        }
        hangUp(transport);
        return missed;
    }

    private Socket secured(Socket socket) throws IOException {
        SSLSocket secured = (SSLSocket) tls.createSocket(socket, host, port, true);
        SSLParameters parameters = secured.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        secured.setSSLParameters(parameters);
        secured.startHandshake();
        return secured;
    }

    private Session session(Optional<PasswordAuthentication> login) {
        Properties properties = new Properties();
        properties.setProperty("mail.from", from.getAddress());
        properties.setProperty("mail.smtp.host", host);
        properties.setProperty("mail.smtp.auth", String.valueOf(login.isPresent()));
        properties.setProperty("mail.smtp.starttls.required", String.valueOf(security == Security.STARTTLS));
        properties.setProperty("mail.smtp.ssl.checkserveridentity", "true");
        properties.setProperty("mail.smtp.sendpartial", "true");
        properties.setProperty("mail.smtp.quitwait", "false");
        properties.put("mail.smtp.ssl.socketFactory", tls);
        return login.map(known -> Session.getInstance(properties, new Authenticator() {
                    @Override
                    protected PasswordAuthentication getPasswordAuthentication() {
                        return known;
                    }
                }))
                .orElseGet(() -> Session.getInstance(properties));
    }

    private Optional<PasswordAuthentication> login(PrivateSettings table) {
        Optional<String> password = table.secret("password");
        if (password.isEmpty() && table.plain().has("user")) {
            throw table.plain().refusal("user", "has no password; add password, password_file or password_env.");
        }
        if (password.isPresent() && security == Security.NONE && !PrivateSettings.isLoopback(host)) {
            throw table.plain().refusal("security", "would send the password in the clear; write starttls or tls.");
        }
        return password.map(secret -> new PasswordAuthentication(table.text("user", ".+", "text in quotes"), secret));
    }

    /** A list of addresses, each item of which may hold several with commas between. */
    private static List<Address> addresses(PrivateSettings table, String key) {
        try {
            String joined = String.join(",", table.texts(key, "[ -~]*@[ -~]*", ADDRESS));
            InternetAddress[] parsed = InternetAddress.parse(joined, true);
            for (InternetAddress address : parsed) {
                address.validate();
            }
            return List.of(parsed);
        } catch (AddressException quoting) {
            throw table.plain().refusal(key, "must be " + ADDRESS + ".");
        }
    }

    private static IOException explained(Exception failure) {
        if (failure instanceof AuthenticationFailedException) {
            return new IOException("the server refused the login; check user and password.");
        }
        if (failure instanceof SendFailedException) {
            return new IOException("the server refused the message; check from and to, and whether it needs a login.");
        }
        return String.valueOf(failure.getMessage()).startsWith("STARTTLS is required")
                ? new IOException("the server does not offer STARTTLS; check port and security.")
                : Channel.explained(failure);
    }

    /** By now the message has gone or failed, and a failure to close changes neither. */
    private static boolean hangUp(AutoCloseable connection) {
        try {
            connection.close();
            return true;
        } catch (Exception alreadyClosed) {
            return false;
        }
    }
}
