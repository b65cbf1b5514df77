package org.ictus.host.dashboard;

import org.ictus.core.Refusal;

/** A request that is turned away, with the HTTP status and the sentence for it. */
final class HttpError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int status;

    HttpError(int status, String sentence) {
        super(sentence);
        this.status = status;
    }

    /** What the page is told of work that failed in the background. */
    static String sentence(RuntimeException failure) {
        return Presence.cut(
                failure instanceof Refusal
                        ? String.valueOf(failure.getMessage())
                        : "internal error (" + failure + "); please report it.");
    }

    static void unless(boolean acceptable, int status, String sentence) {
        if (!acceptable) {
            throw new HttpError(status, sentence);
        }
    }
}
