product: { name: X }
rules: [fcc]
distance: 20 cm
transmitters: t.csv
variants: v.csv
set:
  wlan.gain: 4 dBi
  variants.a.wlan.gain: 3 dBi
  variants.b.wlan.gain: 6 dBi
report:
  revision: 2
  date: 2026-04-01
  history:
    - revision: 2
      date: 2026-04-01
      reason: Firmware
      replaces: 1
      changes:
        - { path: variants.a.wlan.gain, from: 2 dBi, to: 3 dBi }
        - { path: variants.b.wlan.gain, from: 5 dBi, to: 6 dBi }
