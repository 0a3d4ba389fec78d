"""Bundled tariff revisions."""
