# What an imported bid is changed to meet, so that the NYISO revisions accept it.
least_mw: 1  # 4.1.4
mw_decimals: 1  # 4.1.4
most_steps: 11  # 4.2.1.3.2
least_rate_share: 0.01  # of capacity, a minute: 4.2.1.3.3
price_cap: 1000  # $/MWh, in either sign
