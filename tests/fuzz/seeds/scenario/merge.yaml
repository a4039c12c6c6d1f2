define: [&a {module: st7567}, &b {<<: *a, vdd: 3V}]
<<: [*b, *a]
steps: [reset]
