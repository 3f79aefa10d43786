# For a supply that no other file names. docs/reference/equipment.md describes the format.
equipment: 1
id: scpi-supply
name: Generic SCPI supply
kind: supply
errors: SYST:ERR?
commands:
  select: INST:NSEL {channel}
  selected: INST:NSEL?
  setVolts: VOLT {volts}
  volts: VOLT?
  setAmps: CURR {amps}
  amps: CURR?
  switchOn: OUTP ON
  switchOff: OUTP OFF
  isOn: OUTP?
  measureVolts: MEAS:VOLT?
  measureAmps: MEAS:CURR?
