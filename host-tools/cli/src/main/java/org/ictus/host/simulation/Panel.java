package org.ictus.host.simulation;

import com.fasterxml.jackson.databind.JsonNode;

/** What a person would work on a real rig. */
public interface Panel {
    /** Takes the device's records, and sets the stimulator's dials for each therapy as its author would. */
    void follow(JsonNode record);

    void pressStop(boolean pressed);
}
