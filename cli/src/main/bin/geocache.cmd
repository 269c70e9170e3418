@echo off
rem Starts GeoCache. JAVA_HOME chooses the JVM, and JAVA_OPTS reaches it.
setlocal

set "GEOCACHE_JAVA=java"
if defined JAVA_HOME set "GEOCACHE_JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%GEOCACHE_JAVA%" (
  where /q java || (
    echo geocache: Java 17 or newer is needed, and none was found 1>&2
    exit /b 1
  )
  set "GEOCACHE_JAVA=java"
)

rem Many small queries end before the optimising compiler pays.
set "GEOCACHE_COMPILER="
for %%c in (replay layers describe drop demo) do if "%~1"=="%%c" set "GEOCACHE_COMPILER=-XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=0.3"

"%GEOCACHE_JAVA%" %GEOCACHE_COMPILER% --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow -Dfile.encoding=UTF-8 "-Dgeocache.command=%~0" "-Dgeocache.queries=%~dp0..\queries" %JAVA_OPTS% -jar "%~dp0..\lib\geocache-cli.jar" %*
exit /b %ERRORLEVEL%
