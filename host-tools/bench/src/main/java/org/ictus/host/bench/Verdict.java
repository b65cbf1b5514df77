package org.ictus.host.bench;

/** How a figure stands against its limit. */
enum Verdict {
    PASS,
    FAIL,
    /** The profile sets no limit. */
    UNJUDGED
}
