"""Result tables, and the folders that hold them."""

from ..files.folder import check_folder, staging
from .reader import open_results
from .results import Results, check_results_folder

__all__ = ["Results", "check_folder", "check_results_folder", "open_results", "staging"]
