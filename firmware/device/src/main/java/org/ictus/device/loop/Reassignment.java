package org.ictus.device.loop;

/**
 * A change of a device's subject, either of which may be empty for none. The loop records it between the last record of
 * the old session and the first of the new.
 *
 * @param key the fingerprint of the key that signed it, or empty if it was given at the start
 */
public record Reassignment(String subject, String previous, String key) {}
