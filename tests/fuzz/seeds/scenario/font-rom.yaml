module: hj12864-cog-7
timing: {tCHSL: 4ns, tSHCH: 5ns, tCHDX: 6ns, tCLQV: 9ns, tSHSL: 99ns, fC: 40ns}
steps:
  - text: {text: "啊ǎ\nA", font: sans, page: 1, column: 100, invert: true, shared: true}
  - rom-read: {address: 0xB9D0, count: 3, fast: true, expect: [any, 0x00]}
