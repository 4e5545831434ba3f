@echo off
rem Runs Lapwing from its unpacked zip, on Windows.
rem JAVA_HOME chooses the Java; LAPWING_JAVA_OPTS adds options to it, such as -Xmx8g.
setlocal EnableExtensions DisableDelayedExpansion

set "java="
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if not defined java for %%j in (java.exe) do set "java=%%~$PATH:j"
if not exist "%java%" goto missing

rem Java before 17 refuses the jar's classes with a stack trace, so ask first.
"%java%" -version 2>&1 | findstr /r /c:"version .[0-9][^0-9]" /c:"version .1[0-6][^0-9]" >nul && goto old

set "collector=-XX:+UseParallelGC"
for %%o in (LAPWING_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS) do (
  set %%o 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set "collector="
)
"%java%" -XX:MaxRAMPercentage=75 %collector% %LAPWING_JAVA_OPTS% -jar "%~dp0..\lib\lapwing-app.jar" %*
exit /b %errorlevel%

:missing
>&2 echo lapwing: Java was not found. Install Java 17 or later, or set JAVA_HOME.
exit /b 3

:old
>&2 echo lapwing: "%java%" is too old. Install Java 17 or later, or set JAVA_HOME.
exit /b 3
