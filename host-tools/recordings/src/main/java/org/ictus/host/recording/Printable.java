package org.ictus.host.recording;

/** @deprecated use {@link org.ictus.host.text.Printable} */
@Deprecated
public final class Printable extends org.ictus.host.text.Printable {
    private Printable() {}
}
