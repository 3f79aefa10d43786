; WindowsApps is on every user's PATH, so a launcher there gives `evb` without editing PATH.
; The folder comes from the environment: in an install for all users, $LOCALAPPDATA is ProgramData.
!macro findLauncher
  ReadEnvStr $1 LOCALAPPDATA
  StrCpy $2 "$1\Microsoft\WindowsApps\evb.cmd"
!macroend

!macro customInstall
  !insertmacro findLauncher
  ; cmd.exe reads the launcher in the console's code page, so the user's name is kept out of it.
  StrLen $3 "$1\"
  StrCpy $4 $INSTDIR $3
  ${if} $4 == "$1\"
    StrCpy $4 $INSTDIR "" $3
    StrCpy $4 "%LOCALAPPDATA%\$4"
  ${else}
    StrCpy $4 $INSTDIR
  ${endif}
  ClearErrors
  FileOpen $0 $2 w
  ${ifNot} ${errors}
    FileWrite $0 '@"$4\resources\evb.cmd" %*$\r$\n'
    FileClose $0
  ${endif}
!macroend

!macro customUnInstall
  !insertmacro findLauncher
  Delete $2
!macroend
