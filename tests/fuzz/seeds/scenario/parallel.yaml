module: 12864g
interface: 8080
on-violation: corrupt
until: 1ms
allow: tDH8
steps:
  - reset
  - timing: {tDH: -1ns, tCYC8: 239ns, tACC8: 69ns}
  - data: 12 34
  - read-status: {expect: 0x60, mask: 0xF0}
  - read-data: {count: 2}
  - pins: {D: 0xAF, WR: 0}
  - expect-pin: {D: z, CS: high}
  - expect-ram: {page: 8, column: 130, data: [any, 1]}
  - screenshot: {file: a.pbm, scale: 2}
  - draw-image: {file: a.png, page: 1, column: 4, invert: true}
