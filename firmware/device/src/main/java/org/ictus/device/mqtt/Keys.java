package org.ictus.device.mqtt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.image.ImageFormat;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.WholeFile;

/** Ed25519 keys on disk. */
public final class Keys {
    public static final String PRIVATE_NAME = "host.key";
    public static final String PUBLIC_NAME = "host.pub";

    public static final int MAX_TRUSTED = 32;
    static final String ALGORITHM = "Ed25519";

    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rw-------");
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_.@-]{0,63}");

    private Keys() {}

    /** Java takes the home folder from the account, but users expect HOME to move it. */
    public static Path defaultFolder() {
        return Path.of(Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")), ".ictus");
    }

    /** Writes a new pair, and returns its fingerprint. It never replaces a key, which devices may still trust. */
    public static String generate(Path privateFile, Path publicFile) {
        for (Path file : List.of(privateFile, publicFile)) {
            Refusal.unless(
                    !Files.exists(file),
                    file + ": exists, and devices may trust it; keep using it, or choose another folder.");
        }
        try {
            KeyPair pair = KeyPairGenerator.getInstance(ALGORITHM).generateKeyPair();
            WholeFile.write(
                    publicFile, Pem.format(Pem.PUBLIC_KEY, pair.getPublic().getEncoded()));
            // Closed to others before the secret goes in.
            if (hasPermissions(privateFile)) {
                Files.createFile(privateFile, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
            }
            Files.writeString(
                    privateFile, Pem.format(Pem.PRIVATE_KEY, pair.getPrivate().getEncoded()));
            return fingerprint(pair.getPublic());
        } catch (IOException e) {
            Stream.of(privateFile, publicFile).forEach(half -> half.toFile().delete());
            throw FileRefusals.cannotWrite(privateFile, e);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK from 15 on has Ed25519", e);
        }
    }

    /** Refuses a key that anyone but its owner can read. */
    public static PrivateKey readPrivate(Path file) {
        String mend = "give the host.key that 'ictus keygen' makes";
        byte[] encoded = Pem.read(file, Pem.PRIVATE_KEY, mend).get(0);
        try {
            if (hasPermissions(file)
                    && Files.getPosixFilePermissions(file).stream()
                            .anyMatch(p -> !p.name().startsWith("OWNER"))) {
                throw new Refusal(file + ": is open to other users; run 'chmod 600' on it.");
            }
            return KeyFactory.getInstance(ALGORITHM).generatePrivate(new PKCS8EncodedKeySpec(encoded));
        } catch (IOException e) {
            throw FileRefusals.cannotRead(file, e);
        } catch (GeneralSecurityException e) {
            throw new Refusal(file + ": is not an Ed25519 key; " + mend + ".", e);
        }
    }

    /** Every key in every file. */
    public static List<PublicKey> readTrusted(List<Path> files) {
        String mend = "give the host.pub that 'ictus keygen' makes";
        List<PublicKey> keys = new ArrayList<>();
        for (Path file : files) {
            try {
                for (byte[] encoded : Pem.read(file, Pem.PUBLIC_KEY, mend)) {
                    keys.add(KeyFactory.getInstance(ALGORITHM).generatePublic(new X509EncodedKeySpec(encoded)));
                }
            } catch (GeneralSecurityException e) {
                throw new Refusal(file + ": is not an Ed25519 key; " + mend + ".", e);
            }
        }
        Refusal.unlessWithin("the number of trusted keys", keys.size(), 1, MAX_TRUSTED);
        return keys;
    }

    /** By fingerprint: alice.pub holds alice's. No name comes of host.pub, trusted.pub or a file of several. */
    public static Map<String, String> names(List<Path> files) {
        Map<String, String> names = new HashMap<>();
        for (Path file : files) {
            List<PublicKey> keys = readTrusted(List.of(file));
            String name = String.valueOf(file.getFileName()).replaceFirst("\\.(pub|pem)$", "");
            if (keys.size() == 1 && !name.matches("host|trusted") && isName(name)) {
                names.putIfAbsent(fingerprint(keys.get(0)), name);
            }
        }
        return names;
    }

    /** A name cannot pass for a fingerprint, or for one of the others who act in a history. */
    public static boolean isName(String name) {
        return NAME.matcher(name).matches() && !name.matches("(?i)[0-9a-f]{16}|console|restart|device|unknown");
    }

    /** As in a PEM file, but on one line. */
    public static String toText(PublicKey key) {
        return Base64.getEncoder().encodeToString(key.getEncoded());
    }

    public static PublicKey fromText(String text) {
        try {
            return KeyFactory.getInstance(ALGORITHM)
                    .generatePublic(new X509EncodedKeySpec(Base64.getDecoder().decode(text)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new Refusal("that is not an Ed25519 public key; give the host.pub that 'ictus keygen' makes.", e);
        }
    }

    /** How the journal names a key. */
    public static String fingerprint(PublicKey key) {
        return HexFormat.of().formatHex(ImageFormat.sha256().digest(key.getEncoded()), 0, 8);
    }

    private static boolean hasPermissions(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
