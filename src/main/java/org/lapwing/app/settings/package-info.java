/**
 * What a user can set, and what it means. A front end fills {@code SettingValues} from its flags or
 * parameters, and {@code OpenLayers} and {@code Questions} turn those into calls of the public API.
 */
package org.lapwing.app.settings;
