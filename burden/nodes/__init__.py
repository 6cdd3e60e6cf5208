"""Runs this project's nodes for dbt, without repeating work whose result is known."""
