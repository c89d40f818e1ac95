schema_version: "1.0"

extension:
  id: ctx
  name: ctx backlog
  version: "1.1.0"
  description: Picks the next tasks, with their dependencies across repositories, and keeps the ctx backlog fresh
  author: ctx-collector
  license: MIT

requires:
  speckit_version: ">=0.2.0"
  tools:
    - name: ctx
      required: true

provides:
  commands:
    - name: speckit.ctx.next
      file: commands/next.md
      description: Show the tasks to work on next in this project, and why
    - name: speckit.ctx.refresh
      file: commands/refresh.md
      description: Bring the backlog, the reports and the dashboard up to date

hooks:
  after_tasks:
    command: speckit.ctx.refresh
    optional: false
    description: Add the new tasks to the backlog
  after_implement:
    command: speckit.ctx.refresh
    optional: false
    description: Record the finished tasks in the backlog

tags: [backlog, planning, tasks]
