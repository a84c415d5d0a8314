"""Clustering, profiles and link prediction, built on the `verbs`. Start at `motifs`."""
