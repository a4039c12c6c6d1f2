module: hs12864b03
contrast: 90%
temperature: -10C
timing: {tEWH: 449ns, tAS: 140ns}
steps:
  - reset: 1us
  - select: [left, right]
  - command: [3Fh, B8h]
  - wait-ready
  - read-data: [any, 0]
  - expect-state: {chip: right, display-on: true}
  - expect-ram: {chip: both, data: 00 00}
