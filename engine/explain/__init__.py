"""Why a price, a schedule or a payment is what it is, from results alone."""
