# A scenario describes one radio product. Every quantity carries its unit.
# The figures below are examples: replace them all with your product's.
format: 1

product:
  name: Example Wi-Fi and Bluetooth module
  model: EX-1
  # fcc_id: 2ABCD-EX1
  # ic_id: 12345-EX1

rules: [fcc, ised]   # `mpe-report rules` lists them all
exposure: general    # or occupational
distance: 20 cm      # from the antennas to the nearest person

# To read a spreadsheet instead, replace this list by its name:
# transmitters: transmitters.xlsx
transmitters:
  - id: wlan
    band: 2.4 GHz
    mode: WLAN
    frequency: 2412-2462 MHz
    power: 20 dBm    # conducted; or give eirp, erp or field instead
    tolerance: 1 dB  # tune-up tolerance, added to the power
    gain: 3 dBi
    # loss: 0.5 dB
    # duty: 50 %     # only if it is built into the transmitter
    # radio: wifi    # rows of one radio never transmit together
  - id: bt
    band: 2.4 GHz
    mode: Bluetooth
    frequency: 2402-2480 MHz
    power: 8 dBm
    gain: 3 dBi

simultaneous: all    # or none, or lists of radios such as [[wlan, bt]]

report:
  layout: classic    # or lab, with a cover, contents and charts
  paper: letter      # or a4
  # number: R-0001
  # date: 2026-03-31
  # prepared_by:
  # approved_by:

# applicant: { name: Your customer, address: Their address }
# lab: { name: Your laboratory, logo: logo.png }

# A family gets one report per variant. Each path is a transmitter's id and a key.
# variants:
#   - id: chip
#   - id: dipole
#     set: { product.model: EX-1D, wlan.gain: 5 dBi }
