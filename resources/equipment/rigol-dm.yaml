equipment: 1
extends: scpi-meter
id: rigol-dm
name: Rigol DM3000 and DM858
makers: [Rigol]
models: [DM3058, DM3068, DM858]
commands:
  measureVolts: ':MEAS:VOLT:DC?'
  measureAmps: ':MEAS:CURR:DC?'
  measureOhms: ':MEAS:RES?'
