/** Brute force, tied random input and hard layers, shared by the tests of the indexes. */
package org.lapwing.internal.index.testing;
