version: 1
name: Hanzi with the proportional sans, on a shared clock and data line
module: hj12864-cog-7
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  - text: {text: "设置 Settings\n亮度 Brightness 80\n语言 Language\n网络 Wi-Fi → On", font: sans, shared: true}
  - expect-image: golden/sans.png
