version: 1
name: st7565r-128x32
base: st7565r
height: 32
duty: 1/33
nominal-v0: 6.0V
theme: blue-white
