equipment: 1
extends: scpi-supply
id: keysight-e36300
name: Keysight E36300
makers: [Keysight]
models: { E36311A: 3, E36312A: 3, E36313A: 3 }
commands:
  switchOn: OUTP:STAT ON
  switchOff: OUTP:STAT OFF
  isOn: OUTP:STAT?
