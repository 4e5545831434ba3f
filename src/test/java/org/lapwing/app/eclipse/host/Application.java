package org.lapwing.app.eclipse.host;

import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.lapwing.app.eclipse.MapView;

/** A workbench of one window, in which a {@link Session} runs. */
public final class Application extends WorkbenchAdvisor
    implements IApplication, IPerspectiveFactory {
  @Override
  public Object start(IApplicationContext context) {
    PlatformUI.createAndRunWorkbench(PlatformUI.createDisplay(), this);
    return EXIT_OK;
  }

  @Override
  public void stop() {}

  @Override
  public String getInitialWindowPerspectiveId() {
    return "org.lapwing.host.perspective";
  }

  @Override
  public void createInitialLayout(IPageLayout layout) {
    layout.setEditorAreaVisible(false);
    layout.addPlaceholder(MapView.ID, IPageLayout.LEFT, 0.9f, layout.getEditorArea());
  }

  @Override
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer window) {
    window.setTitle("Survey");
    window.setInitialSize(new Point(1280, 800));
    window.setShowCoolBar(false);
    window.setShowStatusLine(false);
    return new WorkbenchWindowAdvisor(window);
  }

  @Override
  public void postStartup() {
    new Thread(new Session(), "session").start();
  }
}
