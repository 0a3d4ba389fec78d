"""The real-time market: rolling commitment, dispatch, and corrective actions."""
