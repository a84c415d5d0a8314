"""What can be asked about any kind: one file for each verb. Start at `count`.

A verb checks its arguments, gets its roots from the `plan`, and states its work as a job for
`running.driver`. This may import every engine, and no engine imports it.
"""
