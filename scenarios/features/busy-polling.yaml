version: 1
name: A fast host polls the KS0108's busy flag
module: hs12864b03
steps:
  - include: ../parts/init-ks0108.yaml
  - wait-ready
  - select: left
  - timing: {clock: 1MHz}  # with a clock given, the host no longer waits by itself
  - command: 0xBB
  - read-status: {expect: 0x80}  # busy
  - wait-ready
  - read-status: {expect: 0x00}
  - command: 0x60  # Y = 32
  - &half-a-comb
    repeat: {times: 16, steps: [wait-ready, {data: 0x8F}, wait-ready, {data: 0x80}]}
  - select: right
  - [wait-ready, {command: 0xBB}, wait-ready, {command: 0x40}]
  - *half-a-comb
  - expect-image: ../golden/comb.png
