/**
 * The conditions under which a cage needs somebody. {@link org.ictus.device.attention.Condition} is the list, which
 * hosts share. {@link org.ictus.device.attention.Attention} raises them on a device, on the journal's thread.
 */
package org.ictus.device.attention;
