"""Many days under many revisions: spread over workers, kept as they finish, and resumed."""
