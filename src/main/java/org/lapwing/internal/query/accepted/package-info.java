/** Matches the pairs that a search finds with those that the user has accepted. */
package org.lapwing.internal.query.accepted;
