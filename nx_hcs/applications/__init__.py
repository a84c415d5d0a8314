"""Clustering, profiles and link prediction, built on the public counters. Start at `motifs`."""
