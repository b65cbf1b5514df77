/**
 * A host's commands to one device or to a group, and its copy of a journal. Start with
 * {@link org.ictus.host.remote.Operator}. A call blocks its caller until the device has answered; a group runs its
 * devices side by side.
 */
package org.ictus.host.remote;
