version: 1
name: st7567-132x64
base: st7567
width: 132
