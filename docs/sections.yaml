# Every numbered section of the tariff text that the NYISO revisions follow, under titles of our own.
# A section is implemented unless it has one of these:
#   heading     it only groups the sections below it
#   procedural  why there is nothing to compute
#   missing     what it says that does not run
# `through` names the sections whose rules and examples carry it out, and `note` a limit of scope.

"4.1": {title: General rules, heading: true}
"4.1.1": {title: What market services are, procedural: A definition.}
"4.1.2": {title: The ISO's authority, procedural: Who must sign a service agreement.}
"4.1.3": {title: Information and reports, heading: true}
"4.1.3.1": {title: The posting system, procedural: A duty to run a web site.}
"4.1.3.2": {title: Zonal uplift report}
"4.1.3.3": {title: Uplift report by resource}
"4.1.3.4": {title: Report of operator commitments}
"4.1.4":
  title: Sizes and increments
  note: >-
    Bids and bilateral schedules are held to the increments. Cleared schedules are not rounded. The
    section sets prerequisites for what is offered, and in the text it is customers who schedule a
    transaction (4.1.3.2, 4.4.1.2.2). Tenths are allowed and not required, and 4.2.3 speaks of
    prorating bids with no word of rounding. So a marginal import may clear a fraction of a megawatt.
"4.1.5": {title: Communications, procedural: Customers arrange their own links.}
"4.1.6": {title: Customers' duties, procedural: Points to other tariffs and charges.}
"4.1.7": {title: Compliance with law, procedural: A legal duty.}
"4.1.7.1": {title: Breaches of FERC's rules, procedural: A legal finding.}
"4.1.7.2": {title: Suspected manipulation, procedural: A duty to tell the monitor.}
"4.1.7.3": {title: No new penalties, procedural: A limit on the ISO's powers.}
"4.1.8": {title: Reliability commitments and Storm Watch}
"4.1.9": {title: Alternate fuel, heading: true}
"4.1.9.1": {title: Who may recover its cost, through: ["4.1.9.2"], note: The case gives the eligible periods.}
"4.1.9.1.1": {title: Fuel swap tests, procedural: A duty to test. A test is given as an eligible period.}
"4.1.9.2": {title: Variable costs}
"4.1.9.3": {title: Agreed further costs, note: The case gives the negotiated amount.}
"4.1.9.4": {title: Billing of those costs, through: ["4.1.9.2", "4.1.9.3"]}
"4.1.9.5": {title: Disclosure to the transmission owner, procedural: It passes on the case's own input.}

"4.2": {title: Day-ahead market, heading: true}
"4.2.1": {title: Forecasts and bids, heading: true}
"4.2.1.1": {title: Deadlines}
"4.2.1.2": {title: Load forecasts, procedural: The form of an input.}
"4.2.1.3": {title: Suppliers' bids, heading: true}
"4.2.1.3.1": {title: General bid rules}
"4.2.1.3.2": {title: Bid parameters}
"4.2.1.3.3": {title: Limits and response rates}
"4.2.1.4": {title: Self-committed fixed units}
"4.2.1.5": {title: Virtual supply}
"4.2.1.6": {title: Virtual load}
"4.2.1.7":
  title: Bilateral transactions
  note: An internal bilateral is always scheduled in full. An external one is bid as a transaction.
"4.2.1.8": {title: Bids to buy}
"4.2.1.9": {title: Demand reductions and the net benefits test}
"4.2.2": {title: The ISO's load forecast, procedural: The forecast is an input.}
"4.2.3": {title: Unit commitment}
"4.2.3.1":
  title: Reliability commitments for the dispatch day
  note: The text leaves the choice of units to the operator, so the case gives it as `must_run` or an instruction.
"4.2.4": {title: Long starts for the six days after}
"4.2.5": {title: Posting the schedule}
"4.2.6": {title: Day-ahead settlement}

"4.4": {title: Real-time market, heading: true}
"4.4.1": {title: Real-time commitment, heading: true}
"4.4.1.1": {title: What RTC does}
"4.4.1.2": {title: Real-time bids}
"4.4.1.2.1": {title: Suppliers' real-time bids}
"4.4.1.2.2": {title: Real-time transaction bids}
"4.4.1.2.3": {title: Self-schedules}
"4.4.1.2.4": {title: The ISO-committed fixed mode}
"4.4.1.3": {title: Scheduling of transactions by RTC}
"4.4.1.4": {title: RTC's runs and decisions}
"4.4.1.5": {title: Settlement of transactions, procedural: Points to 4.2.6 and to sections that we lack.}
"4.4.2": {title: Real-time dispatch, heading: true}
"4.4.2.1": {title: What RTD does}
"4.4.2.2": {title: Five-minute transactions, note: No bundled proxy bus is dynamically scheduled.}
"4.4.2.3": {title: Real-time and advisory prices}
"4.4.2.4": {title: Pricing of ten-minute units}
"4.4.2.5":
  title: Conversion of special case resources
  note: The program's own payments are outside this text.
"4.4.2.6":
  title: Conversion of emergency demand response
  note: The program's own payments are outside this text.
"4.4.2.7": {title: Posting the real-time schedule}
"4.4.2.7 (2011)":
  title: Scarcity pricing in activations
  missing: It invokes pricing rules in sections that we lack, so an activation sets no price in 2011.
"4.4.2.8 (2011)": {title: Posting the real-time schedule, through: ["4.4.2.7"]}
"4.4.3": {title: Corrective action}
"4.4.3.1": {title: Corrective modes, heading: true}
"4.4.3.1.1": {title: Reserve pickup}
"4.4.3.1.2": {title: Maximum generation pickup}
"4.4.3.1.3": {title: New base points without starts}
"4.4.3.1.4": {title: New base points with starts}
"4.4.3.1.5": {title: Return to the five-minute grid}
"4.4.3.2": {title: Prices in corrective modes}
"4.4.4": {title: The table of proxy buses}

"15.4": {title: Operating reserves, heading: true}
"15.4.1": {title: Responsibilities, heading: true}
"15.4.1.1": {title: Requirements and regions}
"15.4.1.2": {title: Eligibility, heading: true}
"15.4.1.2.1": {title: Who may supply spinning reserve}
"15.4.1.2.2": {title: Who may supply 10-minute non-synchronized reserve}
"15.4.1.2.3": {title: Who may supply 30-minute reserve}
"15.4.1.2.4": {title: Fixed units supply none, through: ["15.4.1.2.1"]}
"15.4.1.3": {title: Suppliers' duties}
"15.4.2": {title: Day-ahead reserves, heading: true}
"15.4.2.1": {title: Availability bids and selection}
"15.4.2.2": {title: Notice of day-ahead schedules, through: ["4.2.5"]}
"15.4.2.3":
  title: Withdrawing a day-ahead schedule
  note: An operator's recall of withdrawn capacity is given by leaving the withdrawal out.
"15.4.3": {title: Real-time reserves, heading: true}
"15.4.3.1": {title: Selection at a bid of zero}
"15.4.3.2": {title: Notice of real-time schedules, through: ["4.4.2.7"]}
"15.4.3.3": {title: Dispatchable units must offer reserve, through: ["15.4.3.1"]}
"15.4.3.4": {title: Activation, procedural: A duty to respond. The pickup itself is 4.4.3.1.1.}
"15.4.3.5": {title: Disqualification, procedural: The ISO's judgement under criteria outside the tariff.}
"15.4.4": {title: Reserve settlement, heading: true}
"15.4.4.1": {title: Price locations, through: ["15.4.5.1"]}
"15.4.4.2": {title: Long Island's suppliers}
"15.4.4.3": {title: Cascading, through: ["15.4.5.1"]}
"15.4.5": {title: Day-ahead reserve settlement, heading: true}
"15.4.5.1": {title: Day-ahead reserve prices}
"15.4.5.2": {title: The day-ahead guarantee}
"15.4.6": {title: Real-time reserve settlement, heading: true}
"15.4.6.1": {title: Real-time reserve prices}
"15.4.6.1.1": {title: Scarcity in those prices}
"15.4.6.2": {title: The scarcity requirement}
"15.4.6.3": {title: Balancing payments}
"15.4.6.4": {title: Other real-time payments}
"15.4.7": {title: Demand curves}
"15.4.8": {title: Self-supply}

"17.1": {title: What an LBMP includes, through: ["17.1.1", "4.4.2.4"]}
"17.1.1": {title: The three components}
"17.1.1.1": {title: Shift factors and delivery factors, through: ["17.1.1"]}
"17.1.1.1.1": {title: Unscheduled flows}
"17.1.1.1.2":
  title: Flows from interchange with PJM
  note: Real time applies the same shares. A metered departure from them is given as an offset.
"17.1.1.1.3": {title: Scheduled lines}
"17.1.2": {title: Real-time prices, heading: true}
"17.1.2.1": {title: Real-time procedures, heading: true}
"17.1.2.1.1": {title: RTD's time points}
"17.1.2.1.2": {title: RTD's passes, heading: true}
"17.1.2.1.2.1": {title: First pass}
"17.1.2.1.2.1.1": {title: First-pass dispatch limits}
"17.1.2.1.2.1.2": {title: First-pass limits for wind}
"17.1.2.1.2.1.3": {title: Base points of fixed units}
"17.1.2.1.2.2": {title: Second pass}
"17.1.2.1.2.2.1": {title: Second-pass dispatch limits}
"17.1.2.1.2.2.2": {title: Second-pass limits for wind}
"17.1.2.1.2.3": {title: Third pass}
"17.1.2.1.3": {title: Passes in corrective modes}
"17.1.2.1.4": {title: Real-time mitigation}
"17.1.3": {title: Day-ahead passes}
"17.1.4": {title: Transmission shortage cost}
"17.1.5": {title: Zonal prices}
"17.1.6": {title: Real-time prices at proxy buses}
"17.1.6.1": {title: Interface constraints}
"17.1.6.2": {title: General proxy rules}
"17.1.6.2.1": &undetermined
  title: Dynamically scheduled buses
  procedural: The text leaves the rule open. A revision that flags such a bus must give one.
"17.1.6.2.2": {title: Variably scheduled buses}
"17.1.6.2.3": {title: Hourly buses}
"17.1.6.3": {title: Non-competitive buses, heading: true}
"17.1.6.3.1": *undetermined
"17.1.6.3.2": {title: Variably scheduled buses}
"17.1.6.3.3": {title: Hourly buses}
"17.1.6.4": {title: Designated scheduled lines, heading: true}
"17.1.6.4.1": *undetermined
"17.1.6.4.2": {title: Variably scheduled buses, through: ["17.1.6.3.2"]}
"17.1.6.4.3": {title: Hourly buses, through: ["17.1.6.3.3"]}
"17.1.6.5": {title: Components of a price set to zero}

"17.2": {title: Losses, heading: true}
"17.2.1": {title: Losses are charged at the margin, through: ["17.2.2.3"]}
"17.2.1.1": {title: The loss model, through: ["17.1.1"], note: The power flow is a DC one with quadratic losses.}
"17.2.1.2": {title: The residual loss payment}
"17.2.2": {title: Working out the residual, heading: true}
"17.2.2.1": {title: The losses component, through: ["17.2.1.2"]}
"17.2.2.1.1": {title: That component day-ahead, through: ["17.2.2.3"]}
"17.2.2.1.2": {title: That component in real time}
"17.2.2.2": {title: Payments may have either sign, through: ["17.2.2.3"]}
"17.2.2.3": {title: Day-ahead payments for losses}
"17.2.2.4": {title: Real-time payments for losses}
"17.3": {title: Transmission service, procedural: Points to the OATT.}
"17.4": {title: Congestion contracts, procedural: Points to the OATT.}
"17.5": {title: Congestion settlement, procedural: Points to the OATT. We assume a rule for the rent.}
