version: 1
name: A 2 MHz clock, captured at 4 MS/s
module: 12864g
capture: undersampled.vcd
sample-rate: 4MHz
expect-findings: [undersampled]
allow: [partial-byte, power-off]  # what follows from the fault
