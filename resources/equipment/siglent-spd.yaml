equipment: 1
id: siglent-spd
name: Siglent SPD3303
kind: supply
makers: [Siglent]
# The third output has a switch for its voltage, and cannot be set or read.
models: { SPD3303: 2 }
errors: SYST:ERR?
pauseMs: 100
resolution: { volts: 0.01, amps: 0.01 }
commands:
  setVolts: CH{channel}:VOLT {volts}
  volts: CH{channel}:VOLT?
  setAmps: CH{channel}:CURR {amps}
  amps: CH{channel}:CURR?
  switchOn: OUTP CH{channel},ON
  switchOff: OUTP CH{channel},OFF
  isOn: SYST:STAT?
  measureVolts: MEAS:VOLT? CH{channel}
  measureAmps: MEAS:CURR? CH{channel}
status: { format: hex, onBits: [4, 5], independent: { mask: 0x0c, value: 0x04 } }
