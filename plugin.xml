<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<!-- What the Eclipse plug-in contributes. Its manifest is src/assembly/eclipse.mf. -->
<plugin>
  <extension point="org.eclipse.ui.views">
    <category id="org.lapwing.views" name="Lapwing"/>
    <view id="org.lapwing.map" name="Lapwing Map" category="org.lapwing.views"
          class="org.lapwing.app.eclipse.MapView" icon="org/lapwing/app/eclipse/map.png">
      <description>Shows the overlaps in view as the map moves.</description>
    </view>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <category id="org.lapwing.commands" name="Lapwing"/>
    <command id="org.lapwing.findOverlaps" name="Find Overlapping Features in Extent"
             description="Write the features that overlap in an extent as new layers"
             categoryId="org.lapwing.commands"
             defaultHandler="org.lapwing.app.eclipse.FindOverlapsHandler">
      <commandParameter id="file" name="File" optional="true"/>
      <commandParameter id="layer" name="Layer" optional="true"/>
      <commandParameter id="crs" name="CRS" optional="true"/>
      <commandParameter id="encoding" name="Encoding" optional="true"/>
      <commandParameter id="longEdges" name="Long Edges" optional="true"/>
      <commandParameter id="skipUnreadable" name="Skip Unreadable Features" optional="true"/>
      <commandParameter id="extent" name="Extent" optional="true"/>
      <commandParameter id="output" name="Output" optional="true"/>
      <commandParameter id="overwrite" name="Overwrite" optional="true"/>
    </command>
  </extension>

  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.lapwing.findOverlaps" icon="org/lapwing/app/eclipse/find.png"/>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.lapwing.menu" label="Lapwing" mnemonic="L">
        <command commandId="org.eclipse.ui.views.showView" label="Show Map" mnemonic="M"
                 icon="org/lapwing/app/eclipse/map.png">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.lapwing.map"/>
        </command>
        <command commandId="org.lapwing.findOverlaps" mnemonic="F"
                 label="Find Overlapping Features in Extent..."/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.lapwing.map">
      <command commandId="org.lapwing.findOverlaps" tooltip="Find Overlapping Features in Extent"/>
    </menuContribution>
  </extension>
</plugin>
