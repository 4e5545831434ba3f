<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.lapwing.app.eclipse.host.Application"/>
    </application>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.lapwing.host.perspective" name="Survey"
                 class="org.lapwing.app.eclipse.host.Application"/>
  </extension>
</plugin>
