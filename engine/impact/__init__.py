"""What a revision does in dollars: the same cases, cleared under both sides and each step."""
