/**
 * A device's end of MQTT: signed commands in; status, events and previews out. Start with
 * {@link org.ictus.device.link.Link}. It has a thread of its own, for which the control thread never waits.
 */
package org.ictus.device.link;
