/** Adds pairs to a list of known exceptions that people edit too. */
package org.lapwing.internal.accept;
