<?xml version="1.0" encoding="UTF-8"?>
<!-- The application and the QGIS plug-in, each with a Java of its own. An Ant script. -->
<project default="image" xmlns:if="ant:if">
  <target name="modules">
    <exec executable="${java.home}/bin/jdeps" outputproperty="used" logError="true" failonerror="true">
      <arg line="--print-module-deps --ignore-missing-deps --multi-release 17 -q"/>
      <arg file="${build}/lapwing-app.jar"/>
    </exec>
    <!-- No class names these: the code pages of older shapefiles, the elliptic curves of a
         database's TLS, the formats of other languages, and zip files as folders. -->
    <property name="modules" value="${used},jdk.charsets,jdk.crypto.ec,jdk.localedata,jdk.zipfs"/>
  </target>

  <!-- For the system that builds it. -->
  <target name="image" depends="modules">
    <condition property="windows">
      <os family="windows"/>
    </condition>
    <delete dir="${build}/image"/>
    <delete dir="${build}/image-input"/>
    <copy todir="${build}/image-input">
      <fileset file="${build}/lapwing-app.jar"/>
      <fileset dir="${build}/classes/META-INF" includes="licences/**"/>
    </copy>
    <exec executable="${java.home}/bin/jpackage" failonerror="true">
      <arg line="--type app-image --name lapwing --main-jar lapwing-app.jar"/>
      <arg value="--input"/>
      <arg file="${build}/image-input"/>
      <arg value="--dest"/>
      <arg file="${build}/image"/>
      <arg line="--add-modules ${modules}"/>
      <arg line="--java-options -XX:MaxRAMPercentage=75 --java-options -XX:+UseParallelGC"/>
      <arg if:set="windows" value="--win-console"/>
    </exec>
  </target>

  <!-- For the system of the JDK in ${jdk}, whose version must be that of the JDK that builds. -->
  <target name="qgis" depends="modules">
    <loadproperties srcFile="${jdk}/release" prefix="jdk">
      <filterchain>
        <deletecharacters chars="&quot;"/>
      </filterchain>
    </loadproperties>
    <!-- A JDK from version 24 on may lack these, and then links only its own runtime. -->
    <available property="jmods" value="${jdk}/jmods" file="${jdk}/jmods"/>
    <fail message="${jdk} has no folder jmods. Build with that JDK, or name another.">
      <condition>
        <not>
          <or>
            <isset property="jmods"/>
            <filesmatch file1="${jdk}/release" file2="${java.home}/release"/>
          </or>
        </not>
      </condition>
    </fail>
    <property name="folder" location="${build}/with-java"/>
    <property name="zip" location="${folder}/lapwing-qgis-${version}-${jdk.OS_NAME}-${jdk.OS_ARCH}.zip"/>
    <delete dir="${folder}/runtime"/>
    <delete file="${zip}"/>
    <exec executable="${java.home}/bin/jlink" failonerror="true">
      <arg if:set="jmods" value="--module-path=${jmods}"/>
      <arg line="--add-modules ${modules}"/>
      <arg line="--strip-java-debug-attributes --no-header-files --no-man-pages"/>
      <arg value="--output=${folder}/runtime"/>
    </exec>
    <zip destfile="${zip}">
      <zipfileset src="${build}/lapwing-qgis-${version}.zip"/>
      <zipfileset dir="${folder}/runtime" prefix="lapwing/runtime" excludes="bin/java,lib/jspawnhelper"/>
      <zipfileset dir="${folder}/runtime" prefix="lapwing/runtime" includes="bin/java,lib/jspawnhelper" filemode="755"/>
    </zip>
    <delete dir="${folder}/runtime"/>
  </target>
</project>
