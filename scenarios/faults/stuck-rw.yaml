version: 1
name: RW is stuck high, so every write is a read
module: hs12864b03
steps:
  - reset: 10us
  - select: left
  - &half [{read-status: {count: 4}}, {read-data: {count: 64}}]
  - select: right
  - *half
expect-findings: [stuck-pin]
