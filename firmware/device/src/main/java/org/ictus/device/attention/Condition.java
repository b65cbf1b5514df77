package org.ictus.device.attention;

/** The one list of reasons why a cage needs somebody. Its words appear in the status, in alerts and in routes. */
public enum Condition {
    DISARMED("Disarmed by a fault or a restart"),
    /** Only a host can notice this one. */
    OUT_OF_CONTACT("Out of contact"),
    PROLONGED_SEIZURE("Too much time in seizure"),
    MAINS("Headstage may be unplugged"),
    SIGNAL_LOST("Signal lost"),
    BACKGROUND("Background unlike that of training"),
    TRAINS_CUT("Trains are being cut"),
    DOSE_LIMIT("Dose limit reached"),
    STORAGE("Storage is running out"),
    WRONG_CLOCK("Wrong clock"),
    KEYS("Trusted keys are damaged"),
    /** Anything else, which includes the conditions of a newer firmware. */
    OTHER("Device problem");

    private final String title;

    Condition(String title) {
        this.title = title;
    }

    /** For people. */
    public String title() {
        return title;
    }
}
