/**
 * What the map shows, as properties that tell their watchers when they change, and the worker
 * threads that compute them.
 */
package org.lapwing.app.map.state;
