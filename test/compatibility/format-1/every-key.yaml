format: 1
extends: base.yaml
product: { name: Frozen, model: 0123, description: Text, fcc_id: 2ABCD-X, ic_id: 12345-X, pmn: P, hvin: H, fvin: 1.10, hmn: M }
report:
  layout: lab
  paper: a4
  number: N-1
  revision: 2
  date: 2026-04-01
  prepared_by: Preparer
  approved_by: Approver
  notes: A note with $x^2$.
  templates: templates
  fonts: [../../data/cjk-sample.ttf]
  history:
    - revision: 2
      date: 2026-04-01
      reason: New firmware
      replaces: 1
      replaces_date: 2026-01-05
      changes:
        - { path: lte.power, from: 20 dBm, to: 21 dBm, overrides: 20 dBm }
rules: [fcc-2021, ised-rss102-6]
exposure: general
distance: 50 cm
reflection: ground
antenna_spacing: 3 cm
transmitters:
  - { id: lte, radio: cell, band: 700 MHz, mode: LTE, antenna: Whip, frequency: 699-716 MHz, power: 20 dBm, gain: 0 dBd,
      tolerance: 1 dB, loss: 1.15 dB, duty: 1/2, erp_cap: 3 W }
  - { id: nr, radio: cell, frequency: 3.5 GHz, erp: 17.85 dBm, eirp_cap: 1 W }
  - { id: wifi, frequency: 2412-2462 MHz, power: [20 dBm, 20 dBm], gain: [3 dBi, 3 dBi], mimo: correlated, streams: 2,
      distance: 25 cm, collocated: true, fcc_id: 2ABCD-Y, ic_id: 12345-Y }
  - { id: srd, frequency: 915 MHz, field: 100 dBuV/m @ 3 m }
  - { id: radar, frequency: 60 GHz, eirp: 100 mW }
simultaneous: [[cell, wifi], [srd, radar]]
set:
  lte.power: 21 dBm
variants:
  - id: full
  - id: loud
    set: { wifi.power: += 7 dB }
    without: [radar]
