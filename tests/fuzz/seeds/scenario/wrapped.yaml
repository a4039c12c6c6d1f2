module: st7567
firmware: {file: a.hex, mcu: 8051, clock: 12MHz, pins: {SCL: P1.0, CS: !P1.1 }}
buttons: {OK: "P3.2:Up"}
steps: [{press: {button: OK, for: 1ms}}, {delay: end}, {include: b.yaml}]
