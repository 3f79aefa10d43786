import { once } from 'node:events';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { z } from 'zod';
import { needPrograms } from '../support/outside';
import { buildProgram, needSandbox } from '../support/simulator';
import { formOf, serveApi, type ApiServer } from '../support/simulator-server';

let server: ApiServer;

beforeAll(async () => {
  server = await serveApi(['--token', 's3cret']);
});
afterAll(() => server.stop());

async function openSocket(path: string, headers = server.headers) {
  const socket = new WebSocket(`${server.url.replace('http', 'ws')}/api${path}`, { headers });
  const received: string[] = [];
  socket.on('message', (data) => received.push(String(data)));
  await once(socket, 'open');
  onTestFinished(() => socket.terminate());
  return { socket, received };
}

async function startShell(config = {}) {
  const id = await server.createSession(buildProgram('shell'), config);
  onTestFinished(() => server.request('DELETE', `/sessions/${id}`));
  await server.call('POST', `/sessions/${id}/start`);
  return id;
}

test('every route in the OpenAPI document exists, and is guarded', async () => {
  const { openapi, paths } = await server.request('GET', '/openapi.json');
  expect(openapi).toBe('3.1.0');
  for (const [template, methods] of Object.entries<object>(paths)) {
    const path = template.replace(/\{\w+\}/g, '0');
    for (const method of Object.keys(methods).map((name) => name.toUpperCase())) {
      const status = async (headers = {}) =>
        (await fetch(server.url + path, { method, headers })).status;
      expect(await status(), path).toBe(401);
      expect(await status({ ...server.headers, origin: 'http://elsewhere.test' }), path).toBe(403);
      const { code } = await server.request(method, path.replace('/api', ''));
      expect(['http.route-missing', 'internal'], path).not.toContain(code);
    }
  }
  await expect(openSocket('/sessions/0/debug/ws', {})).rejects.toThrow('401');
  await expect(openSocket('/sessions/0/ws')).rejects.toThrow('404');
});

test('an answer has the form that the document gives', async (context) => {
  needSandbox(context);
  const { paths } = await server.request('GET', '/openapi.json');
  const { schema } = paths['/api/sessions/{id}'].get.responses[200].content['application/json'];
  const answer = await server.request('GET', `/sessions/${await startShell()}`);
  expect(z.fromJSONSchema(schema).safeParse(answer).error).toBeUndefined();
  expect(z.fromJSONSchema(schema).safeParse({ ...answer, data: {} }).success).toBe(false);
});

test('a failure has its status and its cause', async (context) => {
  needSandbox(context);
  const id = await server.createSession(buildProgram('shell'));
  const session = `/sessions/${id}`;
  const cases: [string, string, object | string | undefined, number, RegExp][] = [
    ['GET', '/nothing', undefined, 404, /openapi\.json/],
    ['GET', '/sse', undefined, 400, /session_id/],
    ['GET', '/sse?session_id=..%2F..', undefined, 404, /no session/],
    ['GET', `/sse?session_id=${id}&uart=x`, undefined, 400, /uart/],
    ['POST', '/sessions', '{"binary_id": ', 400, /JSON/],
    ['POST', '/sessions', '[]', 400, /JSON object/],
    ['POST', '/sessions', { binary_id: 'none' }, 404, /no binary none/],
    ['POST', '/sessions', ' '.repeat(2 ** 20 + 1), 413, /1 MB/],
    ['POST', `${session}/update`, '{"seed": 18446744073709551615}', 400, /32 bits/],
    ['POST', `${session}/update`, { sead: 1 }, 400, /sead/],
    ['POST', `${session}/pause`, undefined, 409, /is stopped: start it/],
    ['POST', `${session}/uart/0`, { data: 'x' }, 409, /is stopped/],
    ['POST', `${session}/uart/0`, { text: 'x' }, 400, /"data"/],
    ['POST', `${session}/restore`, undefined, 404, /no snapshot/],
    ['GET', `${session}/coverage`, undefined, 404, /CONFIG_COVERAGE/],
    ['POST', '/binaries', { source: { path: buildProgram('shell') } }, 400, /contains no file/],
    ['POST', '/binaries', formOf(Buffer.from('text'), '固件.exe'), 400, /^固件\.exe is not/],
    ['POST', '/binaries', formOf(new Uint8Array(64 * 2 ** 20 + 1)), 413, /64 MB/],
  ];
  for (const [method, path, body, status, cause] of cases) {
    expect(await server.request(method, path, body), path).toMatchObject({
      status,
      success: false,
      error: expect.stringMatching(cause),
    });
  }
});

test('a late client gets the history, and one that reconnects gets the rest', async (context) => {
  needSandbox(context);
  const id = await startShell();
  await server.call('POST', `/sessions/${id}/uart/0`, { data: 'flood 12000\n' });
  await expect
    .poll(async () => (await server.call('GET', `/sessions/${id}/output?after=12000`)).lines.at(-1))
    .toMatchObject({ text: 'line 11999' });
  const read = async (headers = {}) => {
    const lines: { seq: number; text: string }[] = [];
    const state = new Promise<void>((resolve) => {
      const note = (type, data) => (type === 'line' ? lines.push(data) : resolve());
      void server.events(`session_id=${id}`, note, headers);
    });
    await state;
    return lines;
  };
  const late = await read();
  expect(late.map(({ text }) => text)).toEqual(
    Array.from({ length: 10_000 }, (_, index) => `line ${2000 + index}`),
  );
  expect(await read({ 'last-event-id': late.at(-3)!.seq })).toEqual(late.slice(-2));
});

test('WebSockets carry a UART both ways, as lines and as bytes', async (context) => {
  needSandbox(context);
  const id = await startShell();
  const lines = await openSocket(`/sessions/${id}/ws?uart=1`);
  const bytes = await openSocket(`/sessions/${id}/uart/1/ws`);
  lines.socket.send('echo one\n');
  await expect.poll(() => bytes.received.join('')).toContain('one\r\n');
  bytes.socket.send(Buffer.from('echo two\n'));
  const events = () => lines.received.map((text) => JSON.parse(text));
  await expect
    .poll(() => events().flatMap(({ type, text }) => (type === 'line' ? [text] : [])))
    .toEqual(['second port ready', 'one', 'two']);
  await server.call('POST', `/sessions/${id}/stop`);
  lines.socket.send('late');
  await expect.poll(events).toContainEqual(expect.objectContaining({ type: 'error' }));
});

test("a WebSocket carries GDB's protocol, for one debugger at a time", async (context) => {
  needSandbox(context);
  needPrograms(context, 'gdbserver');
  const id = await startShell({ debug_config: { enabled: true } });
  const gdb = await openSocket(`/sessions/${id}/debug/ws`);
  gdb.socket.send('+$?#3f');
  await expect.poll(() => gdb.received.join('')).toMatch(/^\+\$T0[25].*thread:.*#..$/);
  const second = new WebSocket(gdb.socket.url, { headers: server.headers });
  expect(String((await once(second, 'close'))[1])).toMatch(/^Another debugger/);
  gdb.socket.close();
  await expect
    .poll(() => server.call('GET', `/sessions/${id}/debug/target`))
    .toMatchObject({ state: 'running', client: null });
});
