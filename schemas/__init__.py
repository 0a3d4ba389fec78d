"""JSON Schemas: the one definition of each format."""
