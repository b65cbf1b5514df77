/**
 * Runs the jobs of a cohort on Apache Spark. Start with {@link org.ictus.spark.Driver}. It is a process of its own, so
 * that Spark's libraries never meet Ictus's.
 */
package org.ictus.spark;
