settlement:
  charges:
    reserves_day_ahead:
      title: Operating reserves, day-ahead
      cite: "15.4.5.1"
      charge: reserves
      category: ancillary
      for: reserves
      market: da
      when: product != "regulation" and not self_supplied
      quantity: mw * hours
      price: settlement_price
      recovered_by: reserve_cost
    reserves_real_time:
      title: Operating reserves, real time
      cite: "15.4.6.3"
      charge: reserves
      category: ancillary
      for: reserves
      market: rt
      when: product != "regulation" and not self_supplied
      quantity: (mw - day_ahead.mw) * hours
      price: settlement_price
      recovered_by: reserve_cost
    self_supply_day_ahead:
      title: Self-supplied reserves, day-ahead
      cite: "15.4.8"
      charge: self_supply
      category: ancillary
      for: reserves
      party: self_supplier
      market: da
      when: product != "regulation" and self_supplied
      quantity: mw * hours
      price: settlement_price
      recovered_by: reserve_cost
      reading: The customer's credit takes the place of the generator's payment.
    self_supply_real_time:
      title: Self-supplied reserves, real time
      cite: "15.4.8"
      charge: self_supply
      category: ancillary
      for: reserves
      party: self_supplier
      market: rt
      when: product != "regulation" and self_supplied
      quantity: (mw - day_ahead.mw) * hours
      price: settlement_price
      recovered_by: reserve_cost
    regulation_day_ahead:
      title: Regulation capacity, day-ahead
      cite: "4.2.1.3.1"
      basis: assumed
      description: >-
        Rate Schedule 3 holds this rule. Regulation capacity settles as reserves do, with no payment
        for movement and no adjustment for performance.
      charge: regulation
      category: ancillary
      for: reserves
      market: da
      when: product == "regulation"
      quantity: mw * hours
      price: settlement_price
      recovered_by: regulation_cost
    regulation_real_time:
      title: Regulation capacity, real time
      cite: "4.2.1.3.1"
      basis: assumed
      description: Regulation capacity is balanced as reserves are.
      charge: regulation
      category: ancillary
      for: reserves
      market: rt
      when: product == "regulation"
      quantity: (mw - day_ahead.mw) * hours
      price: settlement_price
      recovered_by: regulation_cost
