/**
 * An MQTT broker on loopback, for one machine. Start with {@link org.ictus.host.broker.EmbeddedBroker}. It runs on
 * threads of its own.
 */
package org.ictus.host.broker;
