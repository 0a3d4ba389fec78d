"""Run a tariff's passes over a case: the day-ahead market, and then real time."""
