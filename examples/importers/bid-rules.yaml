# Imported bids are changed to meet the limits in the `bidding` section of this revision.
tariff: nyiso/2016-base
