equipment: 1
extends: scpi-supply
id: rigol-dp
name: Rigol DP700 and DP800
makers: [Rigol]
models: { DP711: 1, DP712: 1, DP821: 2, DP831: 3, DP832: 3 }
resolution: { volts: 0.01, amps: 0.01 }
commands:
  select: ':INST:NSEL {channel}'
  selected: ':INST:NSEL?'
  setVolts: ':SOUR:VOLT {volts}'
  volts: ':SOUR:VOLT?'
  setAmps: ':SOUR:CURR {amps}'
  amps: ':SOUR:CURR?'
  switchOn: ':OUTP ON'
  switchOff: ':OUTP OFF'
  isOn: ':OUTP?'
  measureVolts: ':MEAS:VOLT?'
  measureAmps: ':MEAS:CURR?'
