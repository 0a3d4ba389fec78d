"""The bundled case, and the assumptions with which the importers complete their sources."""
