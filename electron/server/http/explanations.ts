import type { Tag } from './routes';

// The prose of the OpenAPI document, in Markdown. It also becomes docs/reference/api.md.

export const OVERVIEW = `\
\`evb serve\` listens on 127.0.0.1. Send \`Authorization: Bearer TOKEN\` with the token that it
printed, unless it runs with \`--no-token\`. A body is a JSON object of at most 1 MB, whatever its
\`Content-Type\`, unless its route says otherwise.

An answer that is not a file is \`{"success": true, "data": …}\`. A failure is
\`{"success": false, "error": "cause: fix", "code": "simulator.state-conflict"}\`, with one of these:

| Status | Means |
| --- | --- |
| 400 | Bad input, or a host device that \`evb serve\` was not told to allow |
| 401 | The token is missing or wrong |
| 403 | \`Host\` or \`Origin\` names another site |
| 404 | No such route, session or other thing |
| 409 | Not in this state, a limit is reached, or another process holds the session |
| 413 | The request is too large |
| 503 | This computer lacks a sandbox, a program or a permission |
| 507 | The disk is full |
| 500 | Any other failure |`;

export const TAG_NOTES: Partial<Record<Tag, string>> = {
  Binaries: 'Uploading the same bytes again returns the same binary.',
  Sessions: 'Unknown session fields are rejected.',
  UARTs: `\
A stream of events begins with the current run's last 10,000 lines, and goes on through stops and
starts. \`after\` or the header \`Last-Event-ID\` resumes it. A slow client does not delay others.

| Event | Data |
| --- | --- |
| unnamed, or \`line\` on a WebSocket | A line |
| \`unfinished\` | \`{unfinished}\`: text that awaits its line ending, such as a prompt |
| \`state\` | The session, after the history and on each change |
| \`lost\` | \`{lines}\`: how many left the history before this client read them |
| \`end\`, not on a WebSocket | A failure: the session was deleted |
| \`error\`, only on a WebSocket | A failure: a message did not reach the UART |`,
  Debugging: `\
Breakpoints may be set before the start, and are kept. A step answers once the program halts again,
or after five seconds.`,
};
