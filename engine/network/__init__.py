"""The DC network: flows, shift factors, contingencies and marginal losses."""
