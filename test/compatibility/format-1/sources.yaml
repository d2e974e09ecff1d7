format: 1
product: { name: Frozen sources, use: portable }
rules: [fcc-2021-v06]
exposure: uncontrolled
distance: <5 mm
body: limb
report:
  exemptions: all
  prepared_by: A
  signatures: { prepared_by: mark.svg }
  figures: [{ file: mark.svg, caption: The mark }]
transmitters:
  - { id: sar, band: LTE 12, evaluated: 2 W/kg (10 g), evaluated_in: R-1 }
  - { id: tag, frequency: 2450 MHz, power: 1 mW }
  - { id: dish, frequency: 14.25 GHz, power: 4 W, gain: 43.2 dBi, diameter: 1.2 m, activity: 25 %, distance: 10 m, body: head-trunk }
