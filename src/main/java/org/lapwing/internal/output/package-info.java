/** What every answer that is written as layers needs: their names, copied attributes, problems. */
package org.lapwing.internal.output;
