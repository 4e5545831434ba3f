/**
 * The index that is saved beside a layer: a tree of the places where its features overlap. A later
 * question searches it, and reads only the features that it names.
 */
package org.lapwing.internal.saved;
