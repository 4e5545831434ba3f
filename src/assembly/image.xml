<?xml version="1.0" encoding="UTF-8"?>
<!-- The application with a Java of its own, for the system that builds it. An Ant script. -->
<project xmlns:if="ant:if">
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
    <!-- jdk.charsets holds the code pages of older shapefiles. -->
    <arg line="--add-modules java.se,jdk.charsets,jdk.localedata,jdk.unsupported,jdk.zipfs"/>
    <arg line="--java-options -XX:MaxRAMPercentage=75 --java-options -XX:+UseParallelGC"/>
    <arg if:set="windows" value="--win-console"/>
  </exec>
</project>
