format: 1
id: benchmarks/priced-overloads
extends: generic/single-pass
title: Commit, fix, price, with overloads at a cap
description: For a network that no dispatch can secure at its published ratings.

transmission:
  cite: generic
  basis: assumed
  cap: {price: 4000}
