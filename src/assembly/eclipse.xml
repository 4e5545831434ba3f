<?xml version="1.0" encoding="UTF-8"?>
<!-- The Eclipse plug-in: a bundle with the application jar inside it. eclipse.mf is its manifest. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>eclipse</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.build.outputDirectory}</directory>
      <outputDirectory/>
      <includes>
        <include>org/lapwing/app/eclipse/**</include>
        <include>META-INF/licences/**</include>
      </includes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>${project.basedir}/plugin.xml</source>
    </file>
    <file>
      <source>${project.build.directory}/lapwing-app.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>
</assembly>
