import { once } from 'node:events';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { Client } from '../../electron/api/contract/client';
import { decodeMessage, encodeMessage, SOCKET_PATH } from '../../electron/api/contract/socket';
import { runEvb, sampleFirmware, spawnEvb } from '../support/evb';

const bearer = { authorization: 'Bearer s3cret' };
let server;
let url: string;

beforeAll(async () => {
  server = spawnEvb(['serve', '--port', '0', '--token', 's3cret', '--json']);
  ({ url } = JSON.parse(await server.firstLine()));
});
afterAll(() => server.stop());

// Unlike fetch, this sends the Host header it is given.
async function request(path: string, headers = {}, base = url) {
  const [response] = await once(get(base, { path, headers }), 'response');
  response.resume();
  return { status: response.statusCode, headers: response.headers };
}

async function openSocket(headers) {
  const socket = new WebSocket(url.replace('http', 'ws') + SOCKET_PATH, { headers });
  await once(socket, 'open');
  onTestFinished(() => socket.terminate());
  return socket;
}

async function openClient() {
  const socket = await openSocket(bearer);
  const client = new Client();
  client.attach((message) => socket.send(encodeMessage(message)));
  socket.on('message', (data) => client.receive(decodeMessage(data)));
  return client;
}

test('it listens on loopback, and the page needs the token', async () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect((await request('/')).status).toBe(401);
  expect((await request('/', { authorization: 'Bearer wrong' })).status).toBe(401);
  expect((await request('/index.html?token=s3cret')).status).toBe(401);
  expect((await request('/', bearer)).status).toBe(200);
});

test('the page that asks for the token says when one was wrong, without repeating it', async () => {
  const page = async (query: string) => (await fetch(`${url}/${query}`)).text();
  expect(await page('')).not.toContain('is wrong');
  const refused = await page('?token=guess');
  expect(refused).toContain('is wrong');
  expect(refused).not.toContain('guess');
});

test('the token in the address becomes a cookie that scripts cannot read', async () => {
  const { status, headers } = await request('/?token=s3cret');
  expect([status, headers.location]).toEqual([302, '/']);
  const [cookie] = headers['set-cookie'];
  expect(cookie).toMatch(/HttpOnly; SameSite=Strict/);
  expect((await request('/', { cookie: cookie.split(';')[0] })).status).toBe(200);
});

test.each([
  { host: 'bench.example' },
  { host: '127.0.0.1:1' },
  { origin: 'http://bench.example' },
  { origin: 'http://127.0.0.1:1' },
  { origin: 'null' },
])('%o is refused even with the token', async (headers) => {
  expect((await request('/', { ...bearer, ...headers })).status).toBe(403);
  await expect(openSocket({ ...bearer, ...headers })).rejects.toThrow('403');
});

test('the socket needs the token too', async () => {
  await expect(openSocket({})).rejects.toThrow('401');
});

test('no file outside the page is served', async () => {
  for (const path of ['/../evb.cjs', '/%2e%2e/evb.cjs']) {
    expect([403, 404]).toContain((await request(path, bearer)).status);
  }
});

test('a browser can call the engine, but cannot name a file', async () => {
  const client = await openClient();
  expect(await client.call('boards.list', {})).toContainEqual(
    expect.objectContaining({ id: 'pan1080xb' }),
  );
  const path = sampleFirmware('adc.hex');
  const refusal = { problem: { code: 'call.local-only' } };
  await expect(client.call('files.list', {})).rejects.toMatchObject(refusal);
  await expect(client.call('image.inspect', { file: { path } })).rejects.toMatchObject(refusal);
  await expect(client.call('log.decode', { path, values: false })).rejects.toMatchObject(refusal);
});

test('a message that cannot be read closes that socket alone', async () => {
  const socket = await openSocket(bearer);
  socket.send(Buffer.from([0xc1]));
  expect((await once(socket, 'close'))[0]).toBe(1007);
  expect((await request('/', bearer)).status).toBe(200);
});

test('a port in use is named, with the way out', async () => {
  const { port } = new URL(url);
  expect(await runEvb('serve', '--port', port)).toMatchObject({
    code: 1,
    stderr: `evb: Port ${port} is in use: choose another with --port, or 0 for any free one\n`,
  });
});

test('--no-token still checks Host and Origin', async () => {
  const open = spawnEvb(['serve', '--port', '0', '--no-token', '--json']);
  onTestFinished(() => void open.stop());
  const address = JSON.parse(await open.firstLine());
  expect(address.token).toBeNull();
  expect((await request('/', {}, address.url)).status).toBe(200);
  expect((await request('/', { origin: 'http://bench.example' }, address.url)).status).toBe(403);
});

test('with no display, evb says so in one line and serves the app', async () => {
  const app = spawnEvb([], {
    DISPLAY: '',
    WAYLAND_DISPLAY: '',
    ELECTRON_OVERRIDE_DIST_PATH: '/none',
  });
  onTestFinished(() => void app.child.kill());
  const page = new URL((await app.firstLine()).split(' ').at(-1));
  expect((await request(`/${page.search}`, {}, page.origin)).status).toBe(302);
  const { stderr } = await app.stop();
  expect(stderr).toMatch(/^[^\n]+, so the app is served to your browser instead\.\n$/);
});

test('--local-files is refused without a token', async () => {
  const { code, stderr } = await runEvb('serve', '--port', '0', '--local-files', '--no-token');
  expect([code, stderr]).toEqual([2, expect.stringContaining("cannot be used with '--no-token'")]);
});
