package org.ictus.device.main;

import com.fasterxml.jackson.databind.JsonNode;

/** In a life with no fault, requires that the lines show every train that was admitted, whole. */
final class ProgressObserver {
    private final Observer lines;
    private long pulsesBefore;
    private boolean sham;
    private boolean interrupted;
    private int wholeTrains;

    ProgressObserver(Observer lines) {
        this.lines = lines;
    }

    int wholeTrains() {
        return wholeTrains;
    }

    /** A person has stopped the device or shut it down, which may cut the train that is under way. */
    void interrupted() {
        interrupted = true;
    }

    /** Takes each record before the loop's next turn. */
    void see(JsonNode record) {
        switch (record.path("kind").asText()) {
            case "boot" -> pulsesBefore = lines.linePulses();
            case "train" -> {
                sham = record.path("arm").asText().equals("sham");
                interrupted = false;
            }
            case "train-ended" -> {
                long seen = lines.linePulses() - pulsesBefore;
                pulsesBefore += seen;
                String cut = record.path("cut").asText();
                boolean whole = cut.equals("none") && seen == (sham ? 0 : lines.linePulsesPerTrain());
                Observer.require(whole || (interrupted && cut.equals("disarmed")), "a train was cut: " + cut);
                wholeTrains += whole ? 1 : 0;
            }
            case "fault" -> {
                String fault = record.path("fault").asText();
                Observer.require(
                        fault.startsWith("stop-")
                                || record.path("detail").asText().endsWith("the link broke"),
                        "a fault that nobody injected: " + fault);
            }
            default -> {}
        }
    }
}
