product: { name: Recorded }
rules: [fcc-2021]
distance: 20 cm
transmitters: t.csv
variants:
  - { id: a, without: [bt] }
  - { id: b, set: { wifi.power: 18 dBm } }
set:
  tx1.power: 21 dBm
  tx1.eirp: null
  variants.b.tx1.power: 19 dBm
  tx1.gain: 4 dBi
  bt.gain: 1 dBi
report:
  revision: 3
  date: 2026-04-01
  history:
    - revision: 2
      date: 2026-04-01
      reason: Firmware
      replaces: 1
      changes:
        - { path: variants.a.tx1.power, from: 20 dBm, to: 21 dBm }
        - { path: variants.b.tx1.power, from: 18 dBm, to: 19 dBm }
        - { path: variants.a.tx1.eirp, from: 23 dBm, to: null }
      issued:
        values: { rules: [ fcc-2021 ], distance: 20 cm, product.name: Recorded }
        transmitters:
          tx1: { radio: wifi, frequency: 2412 MHz, power: 20 dBm, gain: 3 dBi, eirp: 23 dBm }
          bt: { frequency: 2402 MHz, power: 10 dBm, gain: 0 dBi }
        overridden: { tx1.power: 21 dBm, unset: [ tx1.eirp ] }
        variants:
          a: { without: [ bt ] }
          b: { tx1.power: 19 dBm }
        overrides:
          tx1.power: { says: 21 dBm, hides: 20 dBm }
          tx1.eirp: { says: "null", hides: 23 dBm }
          variants.b.tx1.power: { says: 19 dBm, hides: 18 dBm }
    - revision: 3
      date: 2026-04-01
      reason: Firmware
      replaces: 2
      replaces_date: 2026-04-01
      changes:
        - { path: tx1.gain, from: 3 dBi, to: 4 dBi }
        - { path: variants.b.bt.gain, from: 0 dBi, to: 1 dBi }
      issued:
        since: 2
        overridden: { tx1.gain: 4 dBi, bt.gain: 1 dBi }
        overrides:
          tx1.power: { says: 21 dBm, hides: 20 dBm }
          tx1.eirp: { says: "null", hides: 23 dBm }
          tx1.gain: { says: 4 dBi, hides: 3 dBi }
          bt.gain: { says: 1 dBi, hides: 0 dBi }
          variants.b.tx1.power: { says: 19 dBm, hides: 18 dBm }
