"""Long work, each job in a process of its own, so that the page stays responsive.

In the server, preparation.py turns a request into a `JobSpec`, queue.py gives it its turn, and
job.py starts and follows its process. In that process, worker.py reports to the server, and
runner.py does the work.
"""
