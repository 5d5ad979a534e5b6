import type { Attachment, Comment, Task } from '../shared/api.js';

interface Data {
  tasks: Task[];
  comments: (Comment & { taskId: number })[];
  attachments: (Attachment & { taskId: number })[];
}

/** Oldest first. */
const TASKS: [title: string, done: boolean, notes: string][] = [
  ['Set up the repository', true, 'Lint, format and test on every push.'],
  ['Choose a licence', true, 'MIT.'],
  ['Sketch the board', true, 'One list, with the details under each task.'],
  ['Write the API definition', true, 'Tasks, their comments, and a session.'],
  ['Add search', true, 'By title, in any case.'],
  ['Page the task list', false, 'Six at a time, newest first.'],
  ['Write the migration guide', false, 'From hand-written keys to derived ones.'],
  ['Check colour contrast', false, 'Text needs 4.5 to 1.'],
  ['Refresh expired tokens', true, 'Many 401s should share one refresh.'],
  ['<img src=x onerror=alert(1)>', false, 'A title is text, even <b>this</b> one.'],
  ['Test on a slow network', false, 'Raise the latency, then change several tasks at once.'],
  ['Fix the flaky upload test', true, 'It raced a timer. Now it waits for the response.'],
  ['Write the release notes', false, 'Lead with what changed for people who upgrade.'],
  ['Ship version 1.0', false, 'Tag it once the checks pass.'],
];

/** A fresh copy of the data that the server starts with. */
export function seed(): Data {
  return {
    tasks: TASKS.map(([title, done, notes], index) => ({ id: index + 1, title, done, notes })),
    comments: [
      { id: 1, taskId: 13, text: 'Mention the new retry defaults.' },
      { id: 2, taskId: 13, text: 'Link to the migration guide.' },
      { id: 3, taskId: 12, text: 'It has passed 200 runs in a row.' },
      { id: 4, taskId: 10, text: '<script>alert(2)</script>' },
    ],
    attachments: [],
  };
}
