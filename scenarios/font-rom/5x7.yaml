version: 1
name: Hanzi with 5x7 ASCII, on the 8080 bus
module: hj12864-cog-7
interface: 8080
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  - text: {text: "小字 5x7 dots", font: 5x7}
  - text:
      font: 5x7
      page: 3
      text: |-
        The quick brown fox
        jumps over a lazy dog
        ABCDEFGHIJKLMNOPQRSTU
        VWXYZ 0123456789 @#$%
        &*()[]{}<>+-=/\|;:,.?
  - expect-image: golden/5x7.png
