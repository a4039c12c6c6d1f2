version: 1
name: RW is stuck high, so every write is a read
module: hs12864b03
define:
  - &strobe [{delay: 1us}, {pins: {E: 1}}, {delay: 1us}, {pins: {E: 0}}, {delay: 12us}]
  - &half
    - [{pins: {DI: 0, D: 0x3F}}, *strobe, {pins: {D: 0xB8}}, *strobe, {pins: {D: 0x40}}, *strobe]
    - repeat: {times: 64, steps: [{pins: {DI: 1, D: 0x55}}, *strobe]}
steps:
  - pins: {RW: 1}
  - reset: 10us
  - pins: {CS1: 0, CS2: 1}
  - *half
  - pins: {CS1: 1, CS2: 0}
  - *half
expect-findings: [stuck-pin, contention]
