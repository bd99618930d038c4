"""The view factor of a sheared cylinder by brute force over its surface, to check the closed form against."""

import numpy as np


def integrated_view_factors(length, tilt, distance, bearing, height=0.0, points=160):
    """Vertical, horizontal and worst. Lengths are in radii and angles in radians."""
    nodes, weights = np.polynomial.legendre.leggauss(points)
    share, weight = (nodes + 1) / 2, weights / 2
    # Crowd the points towards the base, which a near receiver sees most of.
    share, weight = share**2, 2 * share * weight
    if 0 < (level := height / (length * np.cos(tilt))) < 1:
        # A raised receiver sees most at its own level, where what faces up has a kink too.
        share = np.concatenate([level * (1 - share), level + (1 - level) * share])
        weight = np.concatenate([level * weight, (1 - level) * weight])
    around = (np.arange(4 * points) + 0.5) * np.pi / (2 * points)
    angle, up = np.meshgrid(around, share)
    element = weight[:, None] * np.pi / (2 * points)
    sine, cosine = np.sin(tilt), np.cos(tilt)
    target = np.array([distance * np.cos(bearing), distance * np.sin(bearing), height])

    side = np.stack([np.cos(angle) + up * length * sine, np.sin(angle), up * length * cosine], -1) - target
    normal = np.stack([cosine * np.cos(angle), cosine * np.sin(angle), -sine * np.cos(angle)], -1)
    top = np.stack([up * np.cos(angle) + length * sine, up * np.sin(angle), length * cosine + 0 * up], -1) - target
    seen = [np.maximum(0, -(normal * side).sum(-1)) * length * element, np.maximum(0, -top[..., 2]) * up * element]
    rays = np.concatenate([side, top]).reshape(-1, 3)
    strength = np.concatenate(seen).ravel() / (np.pi * (rays**2).sum(-1) ** 2)
    best = strength @ rays
    facings = ([-np.cos(bearing), -np.sin(bearing), 0], [0, 0, 1], best / np.linalg.norm(best))
    return [float(strength @ np.maximum(0, rays @ np.array(facing))) for facing in facings]
