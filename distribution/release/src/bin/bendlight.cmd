@echo off
rem Runs Bendlight on Java 17 or newer, from JAVA_HOME or the PATH. BENDLIGHT_JAVA_OPTS adds options for the JVM.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" --add-modules jdk.incubator.vector -version >nul 2>&1
if errorlevel 1 (
    echo error: Bendlight needs Java 17 or newer, on the PATH or in JAVA_HOME. 1>&2
    exit /b 1
)
"%JAVA%" "@%~dp0jvm.options" %BENDLIGHT_JAVA_OPTS% --module-path "%~dp0..\lib" --module org.bendlight.cli/org.bendlight.cli.Main %*
exit /b %ERRORLEVEL%
