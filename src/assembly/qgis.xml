<?xml version="1.0" encoding="UTF-8"?>
<!-- The QGIS plug-in, as "Install from ZIP" takes it: one folder, with the application in it. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>qgis</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>lapwing</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/src/main/python/lapwing</directory>
      <outputDirectory/>
      <excludes>
        <exclude>**/__pycache__/**</exclude>
        <exclude>metadata.txt</exclude>
      </excludes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>${project.basedir}/src/main/python/lapwing/metadata.txt</source>
      <filtered>true</filtered>
    </file>
    <file>
      <source>${project.build.directory}/lapwing-app.jar</source>
    </file>
  </files>
</assembly>
