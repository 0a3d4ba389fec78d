"""NYISO's posted price files: read as downloaded, and written from our own results."""

from .reader import PostedFile, Postings, read_postings
from .writer import export

__all__ = ["PostedFile", "Postings", "export", "read_postings"]
