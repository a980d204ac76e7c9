"""Answers for people: terminal summaries, figures and reports."""
