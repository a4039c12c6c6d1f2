version: 1
name: A driver for the SSD1306
module: 12864g
steps:
  - reset: 10us
  - command: "AE D5 80 A8 3F 8D 14 20 00"
expect-findings: [wrong-controller]
allow: [unknown-command]  # what follows from the fault
