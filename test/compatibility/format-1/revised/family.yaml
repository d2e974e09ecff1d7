product: { name: X }
rules: [fcc]
distance: 20 cm
transmitters: t.csv
variants:
  - id: a
  - { id: b, set: { wlan.power: 18 dBm } }
set:
  wlan.power: 21 dBm
  variants.b.wlan.power: 19 dBm
report:
  revision: 2
  date: 2026-04-01
  history:
    - revision: 2
      date: 2026-04-01
      reason: Firmware
      replaces: 1
      changes:
        - { path: variants.a.wlan.power, from: 20 dBm, to: 21 dBm }
        - { path: variants.b.wlan.power, from: 18 dBm, to: 19 dBm }
