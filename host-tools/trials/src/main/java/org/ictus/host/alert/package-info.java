/**
 * Tells people by e-mail and webhook that a cage needs them, and tells a heartbeat service that the host is alive.
 * Start at {@code Alerts}, which the dashboard ticks once a second. Each delivery runs on a thread of its own.
 */
package org.ictus.host.alert;
