# For a multimeter that no other file names.
equipment: 1
id: scpi-meter
name: Generic SCPI multimeter
kind: meter
errors: SYST:ERR?
commands:
  measureVolts: MEAS:VOLT:DC?
  measureAmps: MEAS:CURR:DC?
  measureOhms: MEAS:RES?
