/**
 * A rig's hardware profile, with its hard limits. Start with {@link org.ictus.device.profile.Profiles}. A profile is
 * immutable, and any thread may read it.
 */
package org.ictus.device.profile;
