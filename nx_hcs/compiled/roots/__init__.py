"""A root's near and far vertices, and the choice of far members. Start at `entry`."""
