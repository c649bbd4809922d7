@echo off
rem Runs Headroom on the Java of JAVA_HOME or the PATH. JAVA_OPTS adds JVM options, such as -Xmx1g.
setlocal DisableDelayedExpansion

set "HEADROOM_JAVA="
if defined JAVA_HOME set "HEADROOM_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA_HOME for %%J in (java.exe) do set "HEADROOM_JAVA=%%~$PATH:J"
if exist "%HEADROOM_JAVA%" goto run
echo headroom: no java found; install Java 17 or newer, or set JAVA_HOME to it 1>&2
exit /b 1

:run
"%HEADROOM_JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -jar "%~dp0..\lib\headroom.jar" %*
exit /b %ERRORLEVEL%
