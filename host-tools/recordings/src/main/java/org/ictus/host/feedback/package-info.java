/**
 * How long work shows its progress and its warnings. Start with {@link org.ictus.host.feedback.Feedback}. Any thread
 * may advance a task.
 */
package org.ictus.host.feedback;
