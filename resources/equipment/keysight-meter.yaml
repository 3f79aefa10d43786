equipment: 1
extends: scpi-meter
id: keysight-meter
name: Keysight 344xxA
makers: [Keysight, Agilent, Hewlett-Packard]
models: [34401A, 34405A, 34410A, 34411A, 34460A, 34461A, 34465A, 34470A]
# Over RS-232, a 34401A takes no other command before this one.
remote: SYST:REM
local: SYST:LOC
