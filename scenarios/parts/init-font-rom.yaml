# Brings up an hj12864-cog-7 with a clear screen.
- reset: 10us
- command: "A2 A0 C8 2F 23 81 28 40"  # 1/9 bias, upright, power on, V0 = 8.1 V, start line 0
- include: clear.yaml
- command: 0xAF
