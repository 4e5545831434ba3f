/** The dialogs that open layers, write results and accept pairs. */
package org.lapwing.app.map.dialog;
