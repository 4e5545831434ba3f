/** Reads and extends the file of accepted pairs. */
package org.lapwing.internal.plan.accepted;
