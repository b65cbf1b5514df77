package org.ictus.host.feedback;

import java.util.function.Consumer;

/** How long work talks to its user. */
public interface Feedback {
    /** Drops everything. */
    Feedback SILENT = withoutProgress(sentence -> {});

    static Feedback withoutProgress(Consumer<String> warnings) {
        return new Feedback() {
            @Override
            public void warn(String sentence) {
                warnings.accept(sentence);
            }

            @Override
            public Task start(String name, long totalWork) {
                return work -> {};
            }
        };
    }

    void warn(String sentence);

    Task start(String name, long totalWork);

    /** One stretch of work. Any thread may advance it. */
    interface Task extends AutoCloseable {
        void advance(long work);

        @Override
        default void close() {}
    }
}
