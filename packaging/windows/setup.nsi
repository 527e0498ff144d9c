; The setup program. tools/package defines VERSION, OUTPUT, FILES (the unpacked archive) and NAMES,
; a folder where plug-ins.nsh and gegl.nsh have a line `!insertmacro Remove NAME` for each part.

Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
Name "Furlong ${VERSION}"
OutFile "${OUTPUT}"

!include LogicLib.nsh
!include MUI2.nsh

!define PROFILES "$APPDATA\GIMP"
!define GEGL "$LOCALAPPDATA\gegl-0.4\plug-ins"
!define HOME "$LOCALAPPDATA\Programs\Furlong"
!define INSTALLED "Software\Microsoft\Windows\CurrentVersion\Uninstall"
!define KEY "${INSTALLED}\Furlong"

; The processors that a DLL's header can name.
!define X64 0x8664
!define ARM64 0xAA64

; Exit codes, for setups run with /S. NSIS itself uses 1 and 2.
!define NO_PROFILE 3
!define IN_USE 4
!define WRONG_GIMP 5

Var Profiles ; the versions found, as text
Var Folder   ; the plug-in folder at hand
Var Warning  ; about each GIMP found that cannot run the plug-ins
Var HasX64

!define MUI_WELCOMEPAGE_TEXT "This adds Furlong to GIMP $Profiles, for you alone. \
  It needs no administrator.$\n$\nFurlong is free software under the GNU General Public License."
!define MUI_FINISHPAGE_TEXT "Restart GIMP, and look under Filters > Distance."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Calls a function for each profile, with its version in $1. A copy such as "3.0 old" is no profile.
!macro EachProfile FUNCTION
  FindFirst $0 $1 "${PROFILES}\3.*"
  ${DoWhile} $1 != ""
    StrCpy $2 $1 "" 2
    IntOp $2 $2 + 0
    ${If} $1 == "3.$2"
    ${AndIf} ${FileExists} "${PROFILES}\$1\*.*"
      StrCpy $Folder "${PROFILES}\$1\plug-ins"
      Call ${FUNCTION}
    ${EndIf}
    FindNext $0 $1
  ${Loop}
  FindClose $0
!macroend

!macro Remove NAME
  ${If} ${FileExists} "$Folder\${NAME}\*.*"
    RMDir /r "$Folder\${NAME}"
  ${Else}
    Delete "$Folder\${NAME}"
  ${EndIf}
!macroend

; NSIS needs one copy of a function for the setup, and one for the uninstaller.
!macro SharedFunctions UN
  ; A running GIMP holds the live filters open, so they could be neither replaced nor removed.
  Function ${UN}WaitForGimpToClose
    ${DoWhile} ${FileExists} "${GEGL}\furlong-distance-field.dll"
      ClearErrors
      FileOpen $0 "${GEGL}\furlong-distance-field.dll" a
      ${IfNot} ${Errors}
        FileClose $0
        ${Break}
      ${EndIf}
      MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "GIMP is using Furlong's files. Close GIMP, then choose Retry." /SD IDCANCEL IDRETRY again
      SetErrorLevel ${IN_USE}
      Quit
      again:
    ${Loop}
  FunctionEnd

  Function ${UN}RemovePlugIns
    !include "${NAMES}/plug-ins.nsh"
  FunctionEnd

  ; A newer GIMP copies the plug-ins into its own profile, so every profile is searched.
  Function ${UN}RemoveAll
    !insertmacro EachProfile ${UN}RemovePlugIns
    StrCpy $Folder "${GEGL}"
    !include "${NAMES}/gegl.nsh"
  FunctionEnd
!macroend
!insertmacro SharedFunctions ""
!insertmacro SharedFunctions "un."

Function NoteProfile
  ${If} $Profiles == ""
    StrCpy $Profiles $1
  ${Else}
    StrCpy $Profiles "$Profiles and $1"
  ${EndIf}
FunctionEnd

Function InstallPlugIns
  SetOutPath $Folder
  File /r "${FILES}/plug-ins/*"
FunctionEnd

; gimp.org's installer holds both kinds of GIMP, so the library itself is asked which it is.
!macro NoteProcessor HIVE
  ReadRegStr $0 ${HIVE} "${INSTALLED}\GIMP-3_is1" InstallLocation
  ClearErrors
  FileOpen $1 "$0\bin\libgimp-3.0-0.dll" r
  ${IfNot} ${Errors}
    ; Byte 60 says where the header starts, and the processor follows its four-byte signature.
    FileSeek $1 60
    FileReadWord $1 $2
    IntOp $2 $2 + 4
    FileSeek $1 $2
    FileReadWord $1 $2
    FileClose $1
    ${If} $2 = ${X64}
      StrCpy $HasX64 yes
    ${ElseIf} $2 = ${ARM64}
      StrCpy $Warning "$WarningThe GIMP in $0 is for ARM64, and cannot run Furlong's plug-ins, \
        which are for x64 processors.$\n$\n"
    ${EndIf}
  ${EndIf}
!macroend

Function WarnOfWrongGimps
  SetRegView 64
  !insertmacro NoteProcessor HKCU
  !insertmacro NoteProcessor HKLM
  ; The ending stands for GIMP's publisher in the Store.
  FindFirst $0 $1 "$LOCALAPPDATA\Packages\GIMP.*_nq49gba4h4mx8"
  FindClose $0
  ${If} $1 != ""
    StrCpy $Warning "$WarningThe Microsoft Store's GIMP cannot run Furlong's plug-ins. \
      Use the GIMP of gimp.org's installer.$\n$\n"
  ${EndIf}

  ${If} $Warning == ""
    Return
  ${ElseIf} $HasX64 == yes
    MessageBox MB_OK|MB_ICONINFORMATION "$WarningFurlong will work in your other GIMP." /SD IDOK
    Return
  ${EndIf}
  ; A portable GIMP leaves no trace to find.
  MessageBox MB_OKCANCEL|MB_DEFBUTTON2|MB_ICONEXCLAMATION \
    "$WarningChoose OK only if you also have another GIMP 3, for x64." /SD IDCANCEL IDOK go_on
  SetErrorLevel ${WRONG_GIMP}
  Quit
  go_on:
FunctionEnd

Function .onInit
  StrCpy $INSTDIR "${HOME}"
  Call WarnOfWrongGimps
  !insertmacro EachProfile NoteProfile
  ${If} $Profiles == ""
    MessageBox MB_OK|MB_ICONINFORMATION "GIMP 3 has no folder for your plug-ins yet.$\n$\n\
      Start GIMP once, close it, and run this setup again." /SD IDOK
    SetErrorLevel ${NO_PROFILE}
    Quit
  ${EndIf}
FunctionEnd

Section
  Call WaitForGimpToClose
  ; Only the earlier version knows all of its own files. The second step is for a copy made by hand.
  ${If} ${FileExists} "${HOME}\uninstall.exe"
    ExecWait '"${HOME}\uninstall.exe" /S _?=${HOME}'
  ${EndIf}
  Call RemoveAll

  !insertmacro EachProfile InstallPlugIns
  SetOutPath "${GEGL}"
  File /r "${FILES}/gegl/*"
  SetOutPath "${HOME}"
  File "${FILES}/COPYING"
  WriteUninstaller "${HOME}\uninstall.exe"

  WriteRegStr HKCU "${KEY}" DisplayName "Furlong for GIMP"
  WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${KEY}" UninstallString '"${HOME}\uninstall.exe"'
  WriteRegStr HKCU "${KEY}" QuietUninstallString '"${HOME}\uninstall.exe" /S'
  WriteRegDWORD HKCU "${KEY}" NoModify 1
  WriteRegDWORD HKCU "${KEY}" NoRepair 1
SectionEnd

Section Uninstall
  Call un.WaitForGimpToClose
  Call un.RemoveAll
  Delete "${HOME}\COPYING"
  Delete "${HOME}\uninstall.exe"
  ; Each of these goes only if it is empty.
  RMDir "${HOME}"
  RMDir "${GEGL}"
  RMDir "$LOCALAPPDATA\gegl-0.4"
  DeleteRegKey HKCU "${KEY}"
SectionEnd
