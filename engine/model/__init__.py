"""The formulation, written once in Pyomo, and the solver that keeps it compiled in HiGHS.

Nothing here reads a tariff or a case: a pass arrives as a `Problem` of arrays, and leaves as a
`Solution`. docs/model.md gives the mathematics.
"""
