package org.lapwing.internal.store;

/**
 * GeoTools's own shapefile and GeoPackage modules take the same parameters as our factories. Where
 * one is on the class path ours stands back, so that adding Lapwing never changes a script's store.
 */
final class OfficialModules {
  private OfficialModules() {}

  static boolean has(String factoryClass) {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    ClassLoader loader = context != null ? context : OfficialModules.class.getClassLoader();
    return loader.getResource(factoryClass.replace('.', '/') + ".class") != null;
  }
}
