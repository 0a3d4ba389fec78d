"""A tariff compiler for wholesale electricity markets."""
