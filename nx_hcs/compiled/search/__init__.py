"""The search among a root's near vertices. Start at `near_search`."""
