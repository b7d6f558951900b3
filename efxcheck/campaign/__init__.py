"""A run of `verify`, called a campaign: from a list of claims to the files of a report.

Start with `verification.py`, which runs the tasks of each claim and gathers the verdicts. It is helped by:

- `executors.py`, which runs tasks in this process, on local cores or on a cluster;
- `resuming.py`, which keeps finished tasks on disk, so that a stopped run can go on;
- `entries.py`, which makes each claim's entry in results.json, and the exit status;
- `stored.py` and `publishing.py`, which read and write the files.
"""
