/**
 * Builds a journal's detections and trains from its records, once for the export, the review, the report and the
 * dashboard. Start with {@link org.ictus.host.event.EventBuilder}. It runs on its caller's thread.
 */
package org.ictus.host.event;
