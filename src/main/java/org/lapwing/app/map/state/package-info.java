/** What the map shows, as values that tell their watchers when they change. */
package org.lapwing.app.map.state;
