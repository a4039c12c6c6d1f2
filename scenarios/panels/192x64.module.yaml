version: 1
name: ks0108-192x64
base: ks0108
width: 192  # three chips
cs-active: high
