version: 1
name: DI is stuck low, so the picture is taken for commands
module: hs12864b03
steps:
  - reset: 10us
  - select: left
  - &half [{command: "3F C0 B8 40"}, {command: {bytes: "00 7E 11 11 11 7E 00 00", times: 8}}]
  - select: right
  - *half
expect-findings: [stuck-pin]
allow: [unknown-command, undefined-pixels]  # what follows from the fault
