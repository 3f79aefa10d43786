equipment: 1
extends: scpi-meter
id: siglent-sdm
name: Siglent SDM3000
makers: [Siglent]
models: [SDM3045X, SDM3055, SDM3065X]
