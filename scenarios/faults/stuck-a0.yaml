version: 1
name: A0 is stuck low, so the picture is taken for commands
module: 12864g
steps:
  - reset: 10us
  - command: "A2 A0 C8 2F 25 81 1A 40 AF"
  - command: "B0 10 00"
  - command: {bytes: "00 7E 11 11 11 7E 00 00", times: 16}
expect-findings: [stuck-pin]
allow: [undefined-pixels]  # what follows from the fault
