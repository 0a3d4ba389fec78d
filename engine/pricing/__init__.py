"""Turn shadow prices into LBMPs, reserve prices and proxy prices. The last axis is the interval."""
