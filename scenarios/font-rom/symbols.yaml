version: 1
name: The 15x16 symbols and box drawing
module: hj12864-cog-7
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  - text: {text: "┌──┬───┐\n│★☆│±×÷│\n│ⅣⅫ│Ａｂ９│\n└──┴───┘", font: 15x16}
  - expect-image: golden/symbols.png
