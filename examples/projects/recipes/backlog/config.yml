project_name: "Recipes"
statuses: ["To Do", "In Progress", "Done"]
task_prefix: "task"
