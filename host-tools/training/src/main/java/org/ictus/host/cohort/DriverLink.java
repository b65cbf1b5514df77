package org.ictus.host.cohort;

import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The pipes between {@code ictus cohort} and Spark's driver. The driver has a JVM of its own, since Spark needs other
 * versions of Jackson, Netty and the logger than Ictus does. An order goes down, and a line for each event comes up.
 */
public final class DriverLink {
    /** Tells the driver's lines from whatever else its JVM prints. */
    private static final String TAG = "ictus-driver";

    private final PrintStream up;

    /** The driver's end. */
    public DriverLink(OutputStream up) {
        this.up = new PrintStream(up, true, StandardCharsets.UTF_8);
    }

    /** What to run, and Spark's properties. */
    public record Order(Map<String, String> properties, List<Launch> launches) implements Serializable {
        public static Order read(InputStream down) throws IOException, ClassNotFoundException {
            return (Order) new ObjectInputStream(down).readObject();
        }

        /** Leaves the pipe open, since its end tells the driver to stop. */
        void write(OutputStream down) throws IOException {
            ObjectOutputStream objects = new ObjectOutputStream(down);
            objects.writeObject(this);
            objects.flush();
        }
    }

    /** As in {@link Engine.Listener}; after {@code GAVE_UP} the driver exits. */
    public enum Kind {
        STARTED,
        ENDED,
        WARNING,
        GAVE_UP
    }

    record Message(Kind kind, int launch, String text) {
        static Optional<Message> parse(String line) {
            String[] parts = line.split("\t", 4);
            return parts.length == 4 && parts[0].equals(TAG)
                    ? Optional.of(new Message(Kind.valueOf(parts[1]), Integer.parseInt(parts[2]), parts[3]))
                    : Optional.empty();
        }
    }

    /** From any thread. Only the first line of {@code text} is sent. */
    public void send(Kind kind, int launch, String text) {
        up.println(TAG + "\t" + kind + "\t" + launch + "\t"
                + text.lines().findFirst().orElse(""));
    }
}
