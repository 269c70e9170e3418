package org.geocache.warehouse.exist;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Enumeration;
import java.util.List;
import org.geocache.functions.GeoFunctions;
import org.jspecify.annotations.Nullable;

/**
 * Keeps eXist apart from the application, whose Saxon it cannot run on.
 *
 * <p>The build unpacks eXist's own Saxon and XML resolver into a folder of this module, where no
 * other loader finds them. This loader defines their classes, and all classes that link to them:
 * eXist's, and ours in the packages beneath this one. Everything else is the application's, so
 * values pass freely between the two sides.
 *
 * <p>Saxon and JAXP look for classes and data through the context class loader, so that is this
 * loader while eXist starts, and on the threads that store layers and evaluate queries.
 */
final class ExistClassLoader extends ClassLoader {
  private static final String PRIVATE_FOLDER = "META-INF/exist-libraries/";
  private static final List<String> PRIVATE_PACKAGES = List.of("net/sf/saxon/", "org/xmlresolver/");
  private static final String EXIST = "org.exist.";
  private static final String OURS = ExistClassLoader.class.getPackageName() + ".";
  private static final String STARTER = OURS + "database.ExistDatabase$Launcher";

  static {
    registerAsParallelCapable();
  }

  /** All warehouses share one: eXist's shutdown hook would keep each alive. */
  private static final ExistClassLoader SHARED = new ExistClassLoader();

  private ExistClassLoader() {
    super("exist", ExistClassLoader.class.getClassLoader());
  }

  static RunningExist start(ExistFolder folder, GeoFunctions functions) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    thread.setContextClassLoader(SHARED);
    try {
      return SHARED
          .loadClass(STARTER)
          .asSubclass(RunningExist.Starter.class)
          .getConstructor()
          .newInstance()
          .start(folder, functions);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the module geocache-exist is incomplete", e);
    } finally {
      thread.setContextClassLoader(outer);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!isIsolated(name)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : define(name);
    }
  }

  @Override
  public @Nullable URL getResource(String path) {
    return getParent().getResource(locate(path));
  }

  @Override
  public Enumeration<URL> getResources(String path) throws IOException {
    return getParent().getResources(locate(path));
  }

  private Class<?> define(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static boolean isIsolated(String name) {
    return name.startsWith(EXIST)
        || (name.startsWith(OURS) && name.indexOf('.', OURS.length()) >= 0)
        || isPrivate(name.replace('.', '/'));
  }

  private static String locate(String path) {
    return isPrivate(path) ? PRIVATE_FOLDER + path : path;
  }

  private static boolean isPrivate(String path) {
    for (String prefix : PRIVATE_PACKAGES) {
      if (path.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }
}
