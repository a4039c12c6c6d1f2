base: ks0108
width: 192
cs-active: high
busy-clock: 100kHz
response-time: 80ms
dot-size: [0.3mm, 0.4mm]
dot-pitch: 0.45mm
theme: blue-white
timing: {tCYC: 2us, tAH: 20ns}
