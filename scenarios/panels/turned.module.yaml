version: 1
name: st7567-turned
description: The glass is mounted the other way up, so A1h and C0h give an upright picture.
base: hs12864tg10b
mx: 1
my: 0
first-column: 4
colours: {background: "#F2A33C", dot: "#2B1604"}
timing: {tSCYC: 100ns}  # a long cable
