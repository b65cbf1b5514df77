/**
 * MQTT for devices and hosts alike: topics, signed messages, TLS, and a session that no broker can hold up. Start at
 * {@link org.ictus.device.mqtt.Connection}. It runs on its caller's thread and on Paho's, never on the control thread.
 */
package org.ictus.device.mqtt;
