package org.ictus.host.recording;

/** The released name of {@link org.ictus.host.text.Printable}, which new code uses. */
public final class Printable extends org.ictus.host.text.Printable {
    private Printable() {}
}
