package org.ictus.device.link;

import java.util.EnumSet;

/** What a signed command can ask for. docs/mqtt.md has the fields of each. */
public enum Operation {
    BEGIN,
    CHUNK,
    INSTALL,
    CONFIRM,
    ROLLBACK,
    ARM,
    STOP,
    STIMULATE,
    IMAGE,
    EVENTS,
    FILES,
    READ,
    CHECK,
    ASSIGN,
    KEYS,
    ADD_KEY,
    REVOKE_KEY;

    /** Whether the journal says who asked for it. The rest only read, or carry parts of an image. */
    boolean journalled() {
        return !EnumSet.of(CHECK, CHUNK, IMAGE, EVENTS, FILES, READ, KEYS).contains(this);
    }

    /** Whether a key that is limited to stopping and reading may ask for it. */
    boolean openToLimitedKeys() {
        return EnumSet.of(STOP, IMAGE, EVENTS, FILES, READ, KEYS).contains(this);
    }
}
