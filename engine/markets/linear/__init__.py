"""Lower requirements and declared constraints to the model's rows, and read their answers."""
