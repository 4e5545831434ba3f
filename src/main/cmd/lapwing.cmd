@echo off
rem Runs Lapwing from its unpacked zip, on Windows.
rem JAVA_HOME chooses the Java; LAPWING_JAVA_OPTS adds options to it, such as -Xmx8g.
setlocal EnableExtensions DisableDelayedExpansion

for %%f in ("%~dp0..") do set "_home=%%~ff"
set "_jar=%_home%\lib\lapwing-app.jar"

set "_java="
for %%j in (java.exe) do set "_java=%%~$PATH:j"
if defined JAVA_HOME call :take_java_home
rem The OSGeo4W shell resets PATH, so look where the installers put Java.
if not defined _java for %%v in (Java Zulu Microsoft "Amazon Corretto" "Eclipse Adoptium") do call :look_in %%v
if not defined _java goto missing
if not exist "%_java%" goto wrong_home

rem A class archive fits one Java and one jar, so its folder is named after both.
for %%f in ("%_java%") do set "_key=%%~zf%%~tf"
for %%f in ("%_jar%") do set "_key=%_key%-%%~zf%%~tf"
set "_key=%_key:/=%"
set "_key=%_key::=%"
set "_key=%_key: =%"
for %%f in ("%_home%") do set "_cache=%LOCALAPPDATA%\lapwing%%~pnxf\%_key%"
if exist "%_cache%\prepared" goto launch

rem Java before 17 refuses the jar's classes with a stack trace, so ask first.
"%_java%" --dry-run -jar "%_jar%" <nul >nul 2>nul
if errorlevel 1 goto old
md "%_cache%" 2>nul
if not exist "%_cache%" goto launch
"%_java%" -cp "%_jar%" org.lapwing.app.cli.StartupCache "%_home%\sample-data" "%_cache%" <nul >nul 2>nul
type nul >"%_cache%\prepared"

:launch
rem These options are those of lib\launch.sh, which gives the reasons.
set /a _cores=NUMBER_OF_PROCESSORS
if %_cores% lss 2 set "_cores=2"
if %_cores% gtr 8 set "_cores=8"
set /a _ratio=96/_cores
set "_collector=-XX:+UseParallelGC -XX:NewRatio=%_ratio% -XX:MaxTenuringThreshold=1 -XX:-UsePSAdaptiveSurvivorSizePolicy -XX:-UseAdaptiveGenerationSizePolicyAtMinorCollection"
set "_tuning=-XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions -XX:MaxInlineLevel=5 -XX:InlineSmallCode=800 -XX:FreqInlineSize=70 -XX:-C1ProfileInlinedCalls -XX:LoopUnrollLimit=0 -XX:-UseSuperWord -XX:-LoopUnswitching -XX:-PartialPeelLoop -XX:-UsePerfData -XX:ArchiveRelocationMode=0"
if "%~1"=="view" set "_collector="
rem Java does not start with two collectors, so one that the user chooses takes the place of ours.
set _given=""%LAPWING_JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS%
set "_given=-%_given:"=%"
set "_rest=%_given:+UseSerialGC=%"
set "_rest=%_rest:+UseParallelGC=%"
set "_rest=%_rest:+UseG1GC=%"
set "_rest=%_rest:+UseZGC=%"
set "_rest=%_rest:+UseShenandoahGC=%"
if not "%_rest%"=="%_given%" set "_collector="
set "_archive="
if exist "%_cache%\classes.jsa" set _archive="-XX:SharedArchiveFile=%_cache%\classes.jsa"

rem Java loses the characters of an argument that the code page lacks, but not those of a variable.
set LAPWING_COMMAND_LINE=%*
"%_java%" %_archive% -Xlog:disable -XX:InitialRAMPercentage=15 -XX:MaxRAMPercentage=75 %_collector% %_tuning% -Dsun.misc.unsafe.memory.access=allow "-Dorg.sqlite.lib.path=%_cache%" %LAPWING_JAVA_OPTS% -jar "%_jar%" %*
exit /b %errorlevel%

:take_java_home
set "_java=%JAVA_HOME:"=%\bin\java.exe"
exit /b

:look_in
if not exist "%ProgramFiles%\%~1" exit /b
pushd "%ProgramFiles%\%~1"
for /d %%d in (jre-17* jre-2* jdk17* jdk2* jdk-17* jdk-2* zulu-17* zulu-2*) do set "_java=%%~fd\bin\java.exe"
popd
exit /b

:missing
>&2 echo lapwing: Java was not found. Install Java 17 or later, or set JAVA_HOME.
exit /b 3

:wrong_home
>&2 echo lapwing: There is no "%_java%". Set JAVA_HOME to the folder of a Java 17 or later.
exit /b 3

:old
>&2 echo lapwing: "%_java%" is too old, or does not start. Install Java 17 or later, or set JAVA_HOME.
exit /b 3
