/**
 * PostGIS, through pgJDBC. A question reads in one {@code Transaction}, and a result is written in
 * another. Names are quoted and values are bound, so no text of a user's becomes SQL.
 */
package org.lapwing.internal.io.postgis;
