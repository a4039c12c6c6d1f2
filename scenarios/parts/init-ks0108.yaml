# Brings up every chip of a KS0108 module with a clear screen.
- reset: 10us
- select: both
- command: 0xC0  # start line 0
- include: clear-ks0108.yaml
- command: 0x3F  # display on
