# Brings up a 12864g with a clear screen.
- reset: 10us
- command: "A2 A0 C8 2F 25 81 1A 40"  # 1/9 bias, upright, power on, V0 = 8.9 V, start line 0
- include: clear.yaml
- command: 0xAF
