"""The blocks of the formulation. Each builds its Pyomo components, and loads a pass into them."""
