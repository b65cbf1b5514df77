/**
 * Joins the stages into the whole path from frames to alarms and warnings. Start with
 * {@link org.ictus.core.pipeline.Pipeline}. It runs on the control thread, and allocates nothing once it is built.
 */
package org.ictus.core.pipeline;
