"""The verbs: one module for each command, which `tariffc` gives as a function of the same name."""
