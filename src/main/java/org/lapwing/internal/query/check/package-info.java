/** Adds up the tests of a check from the answers of the overlap and gap engines. */
@NullMarked
package org.lapwing.internal.query.check;

import org.jspecify.annotations.NullMarked;
