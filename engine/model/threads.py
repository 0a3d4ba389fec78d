"""Keep HiGHS to one thread, in a process that shares its machine with others like it."""

import highspy


def use_one_thread() -> None:
    """The first solve fixes the size of HiGHS's pool, so an empty one goes first."""
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.addVar(0, 1)
    highs.run()
