/** The coloured indexes of Gupta, Janardan and Smid, "Generalized Intersection Searching". */
package org.lapwing.internal.index.colour;
