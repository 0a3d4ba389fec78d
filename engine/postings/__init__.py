"""NYISO's posted price files: read as downloaded, and written from our own results."""

from .reader import PostedFile, Postings, read_postings

__all__ = ["PostedFile", "Postings", "read_postings"]
