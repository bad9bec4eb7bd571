"""Compiles and runs programs in processes of their own, which can always be stopped.

    workbench or `grade`          server                    job
    (`client.py`)     --starts--> (`server.py`) --forks-->  (`job.py`)
          ^                                                    |
          +------------------ calls and results ---------------+

A thread can only be asked to stop, and it cannot check for that in the middle of one long
operation, such as multiplying two huge numbers. A process can be killed. Starting Python takes
too long to do at every key press, so a server loads the compiler once and forks a copy of itself
for each job.

`multiprocessing` has such a server too, but it cannot load more once it has started, and its
children live on when their parent is killed.
"""
