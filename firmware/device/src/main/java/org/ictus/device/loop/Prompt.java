package org.ictus.device.loop;

/** What asked for a train. A repeat has the prompt of its episode's first train. */
public enum Prompt {
    ALARM,
    WARNING,
    SCHEDULE,
    TEST
}
