/** What the engines of all questions share. */
package org.lapwing.internal.query;
