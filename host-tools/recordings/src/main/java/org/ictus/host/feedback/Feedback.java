package org.ictus.host.feedback;

/** How long work talks to its user. */
public interface Feedback {
    /** Drops everything. */
    Feedback SILENT = new Feedback() {
        @Override
        public void warn(String sentence) {}

        @Override
        public Task start(String name, long totalWork) {
            return work -> {};
        }
    };

    void warn(String sentence);

    Task start(String name, long totalWork);

    /** One stretch of work. Any thread may advance it. */
    interface Task extends AutoCloseable {
        void advance(long work);

        @Override
        default void close() {}
    }
}
