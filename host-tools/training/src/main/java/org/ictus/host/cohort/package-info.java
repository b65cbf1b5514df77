/**
 * Trains and scores many subjects, resumably. Start with {@link org.ictus.host.cohort.Cohort}. Each job is a JVM of its
 * own, on this machine or on Spark.
 */
package org.ictus.host.cohort;
