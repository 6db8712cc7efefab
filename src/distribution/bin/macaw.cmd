@echo off
rem Runs an installed Macaw.
setlocal
set "MACAW_LIB=%~dp0..\lib"
set "MACAW_JAVA=java"
if defined JAVA_HOME set "MACAW_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem MACAW_JAVA_OPTS comes last so that it wins, and the JVM takes only one collector.
set "MACAW_COLLECTOR=-XX:+UseSerialGC"
set "MACAW_CHOSEN=x%MACAW_JAVA_OPTS%%JAVA_TOOL_OPTIONS%%JDK_JAVA_OPTIONS%"
set "MACAW_CHOSEN=%MACAW_CHOSEN:"=%"
for %%c in (Parallel G1 Z Shenandoah) do call :unless_chosen %%c

"%MACAW_JAVA%" "@%MACAW_LIB%\jvm.options" %MACAW_COLLECTOR% %MACAW_JAVA_OPTS% -cp "%MACAW_LIB%\*" org.macaw.cli.internal.command.Main %*
exit /b %ERRORLEVEL%

:unless_chosen
call set "MACAW_REST=%%MACAW_CHOSEN:+Use%1GC=%%"
if not "%MACAW_REST%"=="%MACAW_CHOSEN%" set "MACAW_COLLECTOR="
exit /b
