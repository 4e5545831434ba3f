/** The dialogs that open layers, write results, accept pairs and clean. */
package org.lapwing.app.map.dialog;
