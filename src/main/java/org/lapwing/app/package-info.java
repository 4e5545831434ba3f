/** The front ends, and what they share. Nothing here is public API. */
package org.lapwing.app;
