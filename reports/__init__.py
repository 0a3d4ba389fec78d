"""Report templates and their style sheet."""
