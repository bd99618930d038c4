"""Inputs and steps that several models use."""
