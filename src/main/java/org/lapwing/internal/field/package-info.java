/** The types of attributes, which formats, feature sets and results have in common. */
@NullMarked
package org.lapwing.internal.field;

import org.jspecify.annotations.NullMarked;
