# Figures that follow from the rules themselves, and the verdicts that must never turn into a pass.
# Under the FCC's rules, exemptions 0, 1 and 2 are the 1 mW, SAR-based and MPE-based tests.

- id: source-report
  source: the filed MPE report of the MIC-B module, Tables A and B
  scenario:
    rules: [ised-sc6-1999]
    transmitters:
      - { frequency: 5150-5850 MHz, power: 13.9 dBm, gain: 3.56 dBi }
      - { frequency: 2412-2462 MHz, power: 29 dBm, gain: 5 dBi }
      - { frequency: 2402-2480 MHz, power: 10 dBm, gain: 5 dBi }
  expect:
    transmitters.0.density_w_m2: [0.11, 0.005]
    transmitters.1.density_w_m2: [5.00, 0.005]
    transmitters.2.density_w_m2: [0.06, 0.005]
    combinations.0.ratio: [0.517, 0.0005]
    verdict: compliant

- id: sar-based-thresholds
  source: FCC 19-126, Table 1
  scenario:
    rules: [fcc]
    transmitters:
      - { frequency: 300 MHz, eirp: 1 mW, distance: 0.5 cm }
      - { frequency: 450 MHz, eirp: 1 mW, distance: 1 cm }
      - { frequency: 835 MHz, eirp: 1 mW, distance: 0.5 cm }
      - { frequency: 835 MHz, eirp: 1 mW, distance: 2 cm }
  expect:
    transmitters.0.exemptions.1.threshold_mw: [39, 0.5]
    transmitters.1.exemptions.1.threshold_mw: [44, 0.5]
    transmitters.2.exemptions.1.threshold_mw: [9.2, 0.05]
    transmitters.3.exemptions.1.threshold_mw: [66, 0.5]

- id: exemption-counts-gain
  source: 47 CFR 1.1310 and 1.1307(b)(3)(i)(C), worked separately
  scenario:
    rules: [fcc]
    distance: 1 m
    transmitters:
      - { frequency: 444 MHz, power: 5 W, gain: 20 dBi }
  expect:
    transmitters.0.density_w_m2: [39.8, 0.05]
    transmitters.0.limit_w_m2: [2.96, 0.005]
    transmitters.0.exemptions.2.threshold_mw: [5683.2, 0.05]
    transmitters.0.exemptions.2.exempt: false
    verdict: exceeds

- id: lowest-band-edge
  source: 47 CFR 1.1310, worked separately
  scenario:
    rules: [fcc]
    transmitters:
      - { frequency: 699-960 MHz, eirp: 2.5 W }
  expect:
    transmitters.0.frequency_mhz: [699, 0]
    transmitters.0.limit_w_m2: [4.66, 0.0005]
    verdict: exceeds

- id: exemption-counts-conducted-power
  source: 47 CFR 1.1307(b)(3)(i)(B), worked separately
  scenario:
    rules: [fcc]
    distance: 5 mm
    transmitters:
      - { frequency: 2450 MHz, power: 3 mW, gain: -10 dBi }
  expect:
    transmitters.0.exemptions.1.threshold_mw: [2.74, 0.005]
    verdict: needs-evaluation

- id: portable-exempt
  source: 47 CFR 1.1307(b)(3)(i)(B), worked separately
  scenario:
    rules: [fcc]
    distance: 5 mm
    transmitters:
      - { frequency: 2450 MHz, power: 2.5 mW, gain: 0 dBi }
  expect:
    verdict: exempt

- id: two-sources
  source: 47 CFR 1.1307(b)(3)(ii)(B), worked separately
  scenario:
    rules: [fcc]
    transmitters:
      - { frequency: 2450 MHz, power: 20 dBm, gain: 3 dBi }
      - { frequency: 699 MHz, power: 24 dBm, gain: 2 dBi }
  expect:
    transmitters.0.erp_mw: [121.62, 0.005]
    transmitters.1.erp_mw: [242.66, 0.005]
    combinations.0.ratio: [0.20965, 0.00001]
    simultaneous_exemptions.1.sum: [0.21590, 0.00001]

- id: directional-gain
  source: https://fcc.report/FCC-ID/PY316200344/3358541
  scenario:
    rules: [fcc]
    transmitters:
      - { frequency: 2412 MHz, power: 20 dBm, gain: [1.41 dBi, 1.41 dBi, 1.41 dBi, 0.86 dBi], mimo: correlated }
  expect:
    transmitters.0.gain_dbi: [7.30, 0.005]

- id: health-canada-example
  source: Health Canada's technical guide to Safety Code 6, example C-1, at second hand
  scenario:
    rules: [ised]
    transmitters:
      - { frequency: 1200 MHz, eirp: 50 W }
  expect:
    transmitters.0.limit_w_m2: [3.33, 0.005]
    transmitters.0.min_distance_cm: [109, 0.5]
    verdict: exceeds

- id: nerve-stimulation
  source: RSS-102 Issue 6
  scenario:
    rules: [ised]
    transmitters:
      - { frequency: 125 kHz, eirp: 1 mW }
  expect:
    transmitters.0.ratio: null
    verdict: needs-evaluation

- id: limit-fcc-1996
  source: FCC 1.1310 Table 1, worked separately
  scenario:
    rules: [fcc-1996]
    transmitters:
      - { frequency: 902-928 MHz, eirp: 1 mW }
  expect:
    transmitters.0.limit_w_m2: [6.0133, 0.0001]

- id: limit-icnirp-1998
  source: the ICNIRP 1998 reference levels, worked separately
  scenario:
    rules: [icnirp-1998]
    transmitters:
      - { frequency: 902-928 MHz, eirp: 1 mW }
  expect:
    transmitters.0.limit_w_m2: [4.51, 0.0001]

- id: limit-icnirp-2020
  source: the ICNIRP 2020 reference levels, worked separately
  scenario:
    rules: [icnirp-2020]
    transmitters:
      - { frequency: 902-928 MHz, eirp: 1 mW }
  expect:
    transmitters.0.limit_w_m2: [4.51, 0.0001]

- id: limit-au-rps-s1
  source: ARPANSA RPS S-1, worked separately
  scenario:
    rules: [au-rps-s1]
    transmitters:
      - { frequency: 902-928 MHz, eirp: 1 mW }
  expect:
    transmitters.0.limit_w_m2: [4.51, 0.0001]

- id: ised-sar-exemption
  source: RSS-102 Issue 6, Table 11, at 2450 MHz
  scenario:
    rules: [ised]
    simultaneous: none
    transmitters:
      - { frequency: 2450 MHz, power: 3 mW, gain: 0 dBi, distance: 5 mm }
      - { frequency: 2450 MHz, power: 7.1 mW, gain: 0 dBi, distance: 12 mm }
  expect:
    transmitters.0.exemptions.1.threshold_mw: [3, 0]
    transmitters.1.exemptions.1.threshold_mw: [7, 0]
    verdict: needs-evaluation

- id: measured-magnetic-field
  source: 47 CFR 1.1310, Table 1, worked separately
  scenario:
    rules: [fcc]
    transmitters:
      - { frequency: 360 kHz, evaluated: 0.815 A/m, evaluated_in: a measurement }
  expect:
    worst_ratio: [0.25, 0.00001]

- id: eu-workers
  source: Directive 2013/35/EU, Annex III, worked separately
  scenario:
    rules: [eu-2013-35]
    exposure: occupational
    transmitters:
      - { frequency: 2450 MHz, eirp: 1 W }
  expect:
    transmitters.0.limit_w_m2: [48.344, 0.001]

- id: japan
  source: the Radio Act Enforcement Regulations, worked separately
  scenario:
    rules: [jp]
    transmitters:
      - { frequency: 920 MHz, eirp: 1 W }
  expect:
    transmitters.0.limit_w_m2: [6.1333, 0.0001]

- id: korea
  source: the Electromagnetic Wave Human Protection Standard, worked separately
  scenario:
    rules: [kr]
    transmitters:
      - { frequency: 920 MHz, eirp: 1 W }
  expect:
    transmitters.0.limit_w_m2: [4.6, 0.0001]
