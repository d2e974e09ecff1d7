# Figures printed in public filings and manuals, in the units of the JSON result. Each expectation is a value and
# its tolerance. Where a source miscalculated, the value is recomputed and the comment gives what it printed.
# Where a source gives no distance, 20 cm stands in; where it gives only a limit, 1 mW does.

- id: jn5189-2405
  source: https://fcc.report/FCC-ID/XXMJN5189M16/4304587
  scenario:
    rules: [fcc-2021]
    transmitters:
      - { frequency: 2405 MHz, power: 20.37 dBm, gain: 2 dBi }
  expect:
    transmitters.0.density_w_m2: [0.34334, 0.000691]
    transmitters.0.limit_w_m2: [10, 0.02]
    transmitters.0.max_gain_dbi: [16.64269855, 0.0333]

- id: rb912-35dbi
  source: https://fcc.report/FCC-ID/TV7RB912G-5HPNDM/3410560
  scenario:
    rules: [fcc-2021]
    transmitters:
      - { frequency: 5785 MHz, power: 550.405 mW, gain: 35 dBi }
  expect:
    transmitters.0.eirp_mw: [1740534.217, 3480]

- id: hopper-subghz
  source: https://fcc.report/FCC-ID/HBW1D8088-1/2342890
  scenario:
    rules: [fcc-2021]
    transmitters:
      - { frequency: 902 MHz, power: 16.285 mW, gain: 0.63 numeric }
  expect:
    transmitters.0.density_w_m2: [0.0204, 0.0000517]
    transmitters.0.limit_w_m2: [6, 0.0255]

- id: hopper-wifi-r-not-squared
  source: https://fcc.report/FCC-ID/HBW1D8088-1/2342890
  scenario:
    rules: [fcc-2021]
    transmitters:
      - { frequency: 2412 MHz, power: 237 mW, gain: 0.631 numeric }
  expect:
    transmitters.0.density_w_m2: [0.29751, 0.000595] # printed as 5.95
    transmitters.0.limit_w_m2: [10, 0.02]

- id: m5n-5800-distance
  source: https://fcc.report/FCC-ID/SWX-M5N/1464794
  scenario:
    rules: [fcc-2021]
    transmitters:
      - { frequency: 5725 MHz, power: 29.88 dBm, gain: 16 dBi }
  expect:
    transmitters.0.limit_w_m2: [10, 0.02]
    transmitters.0.min_distance_cm: [55.53, 0.128]

- id: esp-m-gain-20log
  source: https://fcc.report/FCC-ID/2AL3B-ESP-M/3413972
  scenario:
    rules: [fcc-2021]
    transmitters:
      - { frequency: 2412 MHz, power: 12.0 dBm, gain: 1.0 dBi, tolerance: 1 dB }
  expect:
    transmitters.0.density_w_m2: [0.049972, 0.0000999] # printed as 0.0445
    transmitters.0.limit_w_m2: [10, 0.02]

- id: lmr-limits-fcc-general
  source: https://fcc.report/FCC-ID/OWDTR-0160-E/4023217
  scenario:
    rules: [fcc-2021]
    transmitters:
      - { frequency: 763 MHz, eirp: 1 mW }
      - { frequency: 806 MHz, eirp: 1 mW }
      - { frequency: 2402 MHz, eirp: 1 mW }
      - { frequency: 2412 MHz, eirp: 1 mW }
      - { frequency: 5150 MHz, eirp: 1 mW }
  expect:
    transmitters.0.limit_w_m2: [5.1, 0.0236]
    transmitters.1.limit_w_m2: [5.4, 0.0377]
    transmitters.2.limit_w_m2: [10, 0.02]
    transmitters.3.limit_w_m2: [10, 0.02]
    transmitters.4.limit_w_m2: [10, 0.02]

- id: lmr-limits-ised-general
  source: https://fcc.report/FCC-ID/OWDTR-0160-E/4023217
  scenario:
    rules: [ised-rss102-5]
    transmitters:
      - { frequency: 763 MHz, eirp: 1 mW }
      - { frequency: 806 MHz, eirp: 1 mW }
      - { frequency: 2402 MHz, eirp: 1 mW }
      - { frequency: 2412 MHz, eirp: 1 mW }
      - { frequency: 5150 MHz, eirp: 1 mW }
  expect:
    transmitters.0.limit_w_m2: [2.4, 0.0491]
    transmitters.1.limit_w_m2: [2.5, 0.0425]
    transmitters.2.limit_w_m2: [5.4, 0.0604]
    transmitters.3.limit_w_m2: [5.4, 0.0451]
    transmitters.4.limit_w_m2: [9, 0.0294]

- id: lmr-limits-ised-occupational
  source: https://fcc.report/FCC-ID/OWDTR-0160-E/4023217
  scenario:
    rules: [ised-rss102-5]
    exposure: occupational
    transmitters:
      - { frequency: 763 MHz, eirp: 1 mW }
      - { frequency: 806 MHz, eirp: 1 mW }
      - { frequency: 2402 MHz, eirp: 1 mW }
      - { frequency: 2412 MHz, eirp: 1 mW }
      - { frequency: 5150 MHz, eirp: 1 mW }
  expect:
    transmitters.0.limit_w_m2: [18, 0.207]
    transmitters.1.limit_w_m2: [18, 0.366]
    transmitters.2.limit_w_m2: [32, 0.431]
    transmitters.3.limit_w_m2: [32, 0.365]
    transmitters.4.limit_w_m2: [46, 0.419]

- id: sar-based-exemption
  source: https://device.report/m/47137bc52a4d6728f424feb51ad7f2ed9691f6bac06083ee20d4df3f64e1aa02
  scenario:
    rules: [fcc-2021]
    distance: 0.5 cm
    transmitters:
      - { frequency: 2480 MHz, power: 2.16 dBm, gain: -0.68 dBi }
  expect:
    transmitters.0.exemptions.1.threshold_mw: [2.72, 0.00825]

- id: one-mw-exemption
  source: https://fccid.ai/document/328f8cbf1c87143e2cc49f04f8d485cc97a0000c1c1593df6edbad96fa1df937
  scenario:
    rules: [fcc-2021]
    transmitters:
      - { frequency: 433.92 MHz, field: 86.93 dBuV/m @ 3 m }
  expect:
    transmitters.0.eirp_mw: [0.14795, 0.000296] # printed as 0.1489
    transmitters.0.exemptions.0.threshold_mw: [1, 0.002]

- id: mlog2-cable-25cm
  source: Megabyte MLOG2 user manual, page 17
  scenario:
    rules: [fcc-2021]
    distance: 25 cm
    transmitters:
      - { frequency: 915 MHz, power: 30.0 dBm, gain: 0 dBi, loss: 1 dB }
  expect:
    transmitters.0.density_w_m2: [1.01, 0.00341]
    transmitters.0.limit_w_m2: [6.1, 0.0122]

- id: airband-am-occupational
  source: Park Air Systems T6 AV100 product information, page 55
  scenario:
    rules: [fcc-2021]
    exposure: occupational
    transmitters:
      - { frequency: 118 MHz, power: 145000 mW, gain: 2 dBi }
      - { frequency: 399.975 MHz, eirp: 1 mW }
  expect:
    transmitters.0.limit_w_m2: [10, 0.02]
    transmitters.0.min_distance_cm: [140, 5.09]
    transmitters.1.limit_w_m2: [13.34, 0.0342]

- id: airband-400-wrong-limit
  source: Park Air Systems T6 AV100 product information, page 55
  scenario:
    rules: [fcc-2021]
    transmitters:
      - { frequency: 399.975 MHz, eirp: 1 mW }
  expect:
    transmitters.0.limit_w_m2: [2.6665, 0.00533] # printed as 1.57

- id: pmp450m-ised-eirp
  source: Cambium Networks PMP 450 series manual, page 283
  scenario:
    rules: [ised-rss102-5]
    transmitters:
      - { frequency: 3450 MHz, eirp: 851000 mW }
      - { frequency: 3650 MHz, eirp: 33840 mW }
      - { frequency: 5470 MHz, eirp: 850 mW }
  expect:
    transmitters.0.limit_w_m2: [6.85, 0.0167]
    transmitters.0.min_distance_cm: [314, 0.986]
    transmitters.1.limit_w_m2: [7.12, 0.0163]
    transmitters.1.min_distance_cm: [61, 0.618]
    transmitters.2.limit_w_m2: [9.39, 0.019]
    transmitters.2.min_distance_cm: [8, 0.509]

- id: micropop-ised-4900
  source: Cambium Networks PMP 450 series manual, page 283
  scenario:
    rules: [ised-rss102-5]
    transmitters:
      - { frequency: 4900 MHz, power: 501 mW, gain: 9 dBi }
      - { frequency: 4900 MHz, power: 501 mW, gain: 13 dBi }
  expect:
    transmitters.0.limit_w_m2: [8.71, 0.0175]
    transmitters.0.density_w_m2: [7.92, 0.0187]
    transmitters.0.min_distance_cm: [19.068, 0.0381] # printed as 18
    transmitters.1.limit_w_m2: [8.71, 0.0175]
    transmitters.1.density_w_m2: [19.89, 0.0429]
    transmitters.1.min_distance_cm: [30.221, 0.0604] # printed as 28

- id: ptp400-tdd
  source: https://www.manualsdir.com/manuals/116713/motorola-ptp-400-series.html?page=23
  scenario:
    rules: [fcc-2021]
    transmitters:
      - { frequency: 4900 MHz, power: 200 mW, gain: 158 numeric, duty: 50 % }
      - { frequency: 4900 MHz, power: 200 mW, gain: 398 numeric, duty: 50 % }
  expect:
    transmitters.0.limit_w_m2: [10, 0.02]
    transmitters.0.min_distance_cm: [35, 0.534]
    transmitters.1.limit_w_m2: [10, 0.02]
    transmitters.1.min_distance_cm: [56, 0.393]

- id: ptp250-eu
  source: Cambium Networks PTP 250 user guide, page 111
  scenario:
    rules: [eu-1999-519]
    transmitters:
      - { frequency: 5800 MHz, power: 20 mW, gain: 200 numeric }
      - { frequency: 5800 MHz, power: 2.5 mW, gain: 1585 numeric }
  expect:
    transmitters.0.limit_w_m2: [10, 0.02]
    transmitters.0.min_distance_cm: [17.8, 0.0773]
    transmitters.1.limit_w_m2: [10, 0.02]
    transmitters.1.min_distance_cm: [17.8, 0.0785]

- id: sar-test-exclusion
  source: the SAR report of FCC ID 2AN3WM5PAPERMONO, through a public summary
  scenario:
    rules: [fcc-2021-v06]
    distance: 0 mm
    transmitters:
      - { frequency: 2480 MHz, power: 6 dBm }
      - { frequency: 914.9 MHz, power: 11.5 dBm }
      - { frequency: 13.56 MHz, power: 0 dBm }
  expect:
    transmitters.0.exemptions.0.numeric.rounded: [1.3, 0]
    transmitters.1.exemptions.0.numeric.rounded: [2.7, 0]
    transmitters.2.exemptions.0.threshold_mw: [443, 0.5]
    simultaneous_exemptions.0.terms.0.sar_w_kg: [0.17, 0.005]
    simultaneous_exemptions.0.terms.1.sar_w_kg: [0.36, 0.005]

- id: earth-station
  source: https://fcc.report/IBFS/SES-LIC-20180501-00417/1384505, which rounds the efficiency to 0.65
  scenario:
    rules: [fcc]
    distance: 150 m
    transmitters:
      - { frequency: 14250 MHz, power: 87.10 W, gain: 43.2 dBi, diameter: 1.2 m }
  expect:
    transmitters.0.dish.near_field_end_cm: [1711.2, 0.05]
    transmitters.0.dish.near_field_w_m2: [200.23, 0.25]
    transmitters.0.dish.far_field_start_cm: [4106.8, 0.05]
    transmitters.0.dish.far_field_w_m2: [85.86, 0.005]
