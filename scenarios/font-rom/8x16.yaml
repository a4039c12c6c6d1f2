version: 1
name: Hanzi with 8x16 ASCII
module: hj12864-cog-7
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  - text: {text: "  水泵控制器 P1 ", invert: true}
  - text: {text: "温度: 23.5℃\n压力: 0.42 MPa\n状态: Running", page: 2}
  - expect-image: golden/8x16.png
