"""Solves a submerged cylinder with ends, by panels."""
