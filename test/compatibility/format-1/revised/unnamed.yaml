product: { name: X }
rules: [ised]
distance: 21 cm
transmitters: t.csv
set:
  tx2.power: 20 dBm
report:
  revision: 2
  date: 2026-04-01
  history:
    - revision: 2
      date: 2026-04-01
      reason: Firmware
      replaces: 1
      changes:
        - { path: tx2.power, from: 26 dBm, to: 20 dBm, overrides: 26 dBm }
