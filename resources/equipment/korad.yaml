# Other brands sell the same supply. Its commands and answers have no line end.
equipment: 1
id: korad
name: Korad KA3005P and similar
kind: supply
makers: [Korad, RND, Tenma, Velleman]
models: [KA3005P, KD3005P, KA6003P, KD6005P, PS3005D, 72-2535, 72-2540, 72-2545, 72-2550, 72-2710]
lineEnd: none
pauseMs: 80
resolution: { volts: 0.01, amps: 0.001 }
commands:
  setVolts: VSET1:{volts:00.00}
  volts: VSET1?
  setAmps: ISET1:{amps:0.000}
  amps: ISET1?
  switchOn: OUT1
  switchOff: OUT0
  isOn: STATUS?
  measureVolts: VOUT1?
  measureAmps: IOUT1?
# Some versions add a stray byte to a number.
answerLength: 5
status: { format: byte, onBits: [6] }
