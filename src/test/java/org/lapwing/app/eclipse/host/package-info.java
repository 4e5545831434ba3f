/** Another's RCP application, which uses the plug-in. It runs as a bundle of its own. */
package org.lapwing.app.eclipse.host;
