version: 1
name: panel
base: hj12864-cog-7
interface: 6800
vdd: 3V
width: 96
height: 32
first-column: 4
mx: 1
my: 0
duty: 1/33
nominal-v0: 6V
column-wrap: true
status-mx-inverted: false
timing: {tSCYC: 100ns, tDS: 1us, tACC6: 0, fC: 10MHz}
colours: {background: "#F2A33C", dot: 0x101010}
