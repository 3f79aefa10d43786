import { z } from 'zod';
import { version } from '../../../package.json';
import { operations } from '../../api/contract';
import { coverageReport, sanitizerReport } from '../../api/contract/simulator';
import * as debug from '../../api/contract/simulator-debug';
import * as session from '../../api/contract/simulator-session';
import { OVERVIEW, TAG_NOTES } from './explanations';
import { inputShape } from './request';
import { routes, type Route, type Tag } from './routes';
import { socketRoutes } from './sockets';

/** The names that the reference and generated clients give to types. */
const TITLES = new Map<z.core.$ZodType, string>([
  [session.simulatorBinary, 'Binary'],
  [session.sandboxStatus, 'Sandbox'],
  [session.sessionConfig, 'Config'],
  [session.simulatorSession, 'Session'],
  [session.sessionOutput, 'Output'],
  [session.sessionLine, 'Line'],
  [session.sessionSnapshot, 'Snapshot'],
  [debug.target, 'Target'],
  [debug.breakpoint, 'Breakpoint'],
  [debug.frame, 'Frame'],
  [debug.place, 'Place'],
  [coverageReport, 'Coverage'],
  [sanitizerReport, 'Findings'],
]);
const FILE = { type: 'string', format: 'binary' };
const FAILURE = {
  description: 'The cause and the fix',
  content: json(z.object({ success: z.literal(false), error: z.string(), code: z.string() })),
};

function schemaOf(schema: z.ZodType): object {
  const described = z.toJSONSchema(schema, {
    io: 'input',
    override({ zodSchema, jsonSchema }) {
      if (TITLES.has(zodSchema)) jsonSchema.title = TITLES.get(zodSchema);
    },
  });
  return { ...described, $schema: undefined };
}

function json(schema: z.ZodType): object {
  return { 'application/json': { schema: schemaOf(schema) } };
}

function namesIn(path: string): string[] {
  return [...path.matchAll(/:(\w+)/g)].map(([, name = '']) => name);
}

function parameters(shape: Record<string, z.ZodType>, path: string, query: string[]): object[] {
  return Object.entries(shape).flatMap(([name, schema]) => {
    const place = namesIn(path).includes(name) ? 'path' : query.includes(name) && 'query';
    const required = place === 'path' || !(schema instanceof z.ZodOptional);
    return place ? [{ name, in: place, required, schema: schemaOf(schema) }] : [];
  });
}

function requestBody({ upload, rawBody }: Route, fields: z.ZodRawShape): object | undefined {
  if (upload) {
    const properties = { [upload.field]: upload.many ? { type: 'array', items: FILE } : FILE };
    const schema = { type: 'object', properties, required: upload.many ? [] : [upload.field] };
    return { required: !upload.many, content: { 'multipart/form-data': { schema } } };
  }
  if (rawBody) {
    const text = json(z.object({ data: z.string() }));
    return { required: true, content: { ...text, 'application/octet-stream': { schema: FILE } } };
  }
  if (Object.keys(fields).length === 0) return undefined;
  const body = z.object(fields);
  return { required: !body.safeParse({}).success, content: json(body) };
}

function describe(route: Route): object {
  const { method, path, operation, summary, creates, fixed = {}, defaults = {}, download } = route;
  const shape = inputShape(operation);
  const implied = [...namesIn(path), ...Object.keys(fixed)];
  const rest = Object.fromEntries(
    Object.entries(shape)
      .filter(([name]) => !implied.includes(name))
      .map(([name, schema]) => [
        name,
        name in defaults ? schema.meta({ default: defaults[name] }) : schema,
      ]),
  );
  const { output } = operations[operation];
  const data = output instanceof z.ZodVoid ? z.null() : output;
  const content = download
    ? { [download.type]: { schema: FILE } }
    : json(z.object({ success: z.literal(true), data }));
  return {
    operationId: [operation, ...Object.values(fixed)].join('.'),
    summary,
    parameters: parameters(shape, path, method === 'POST' ? [] : Object.keys(rest)),
    requestBody: method === 'POST' ? requestBody(route, rest) : undefined,
    responses: { [creates ? 201 : 200]: { description: 'Done', content }, default: FAILURE },
  };
}

/** Made from the schemas that check the requests, so the two cannot differ. */
export function openApiDocument(): object {
  const paths: Record<string, Record<string, object>> = {};
  const add = (tag: string, method: string, path: string, description: object): void => {
    (paths[path.replace(/:(\w+)/g, '{$1}')] ??= {})[method.toLowerCase()] = {
      tags: [tag],
      ...description,
    };
  };
  for (const [tag, group] of Object.entries(routes)) {
    for (const route of group) add(tag, route.method, route.path, describe(route));
  }

  const follow = inputShape('simulator.follow');
  const events = { 'text/event-stream': { schema: schemaOf(session.sessionLine) } };
  add('UARTs', 'GET', '/api/sse', {
    summary: 'Follow the output and the state',
    parameters: parameters({ session_id: z.string(), ...follow }, '', [
      'session_id',
      'uart',
      'after',
    ]),
    responses: { 200: { description: 'Server-sent events', content: events }, default: FAILURE },
  });
  for (const { path, tag, summary, query } of socketRoutes) {
    const responses = { 101: { description: 'A WebSocket' }, default: FAILURE };
    add(tag, 'GET', path, { summary, parameters: parameters(follow, path, query), responses });
  }
  return {
    openapi: '3.1.0',
    info: { title: 'EVB Bench simulator', version, description: OVERVIEW },
    tags: Object.keys(routes).map((name) => ({ name, description: TAG_NOTES[name as Tag] })),
    security: [{ token: [] }],
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    paths,
  };
}
