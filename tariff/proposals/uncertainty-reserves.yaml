format: 1
id: proposals/uncertainty-reserves
title: Thirty-minute reserve also covers errors in the load, wind and solar forecasts
description: >-
  After docket ER25-1998. S&P Global reports that FERC approved it on 2025-07-02, with shares set to
  cover 95% of past errors. The shares here are ours, and real time needs half of them.
extends: nyiso/2023-transmission-margins

parameters:
  cite: proposal
  load_error: {title: Share of the load forecast, value: 0.02, unit: ratio}
  wind_error: {title: Share of the wind forecast, value: 0.2, unit: ratio}
  solar_error: {title: Share of the solar forecast, value: 0.15, unit: ratio}

reserves:
  requirements:
    nyca_30:
      target_mw: >-
        target_mw + (0.5 if real_time else 1) * (load_error * sum(forecast_load_mw, zones)
        + wind_error * sum_if_any(forecast_mw, resources, wind)
        + solar_error * sum_if_any(forecast_mw, resources, solar))
