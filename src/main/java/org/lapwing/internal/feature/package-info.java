/** The features that the engines are given: geometries, with ids, classes and spans in columns. */
package org.lapwing.internal.feature;
