import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Problem } from '../../api';
import { operations, type OperationName } from '../../api/contract';
import { MAX_UPLOAD_BYTES } from '../../api/contract/upload';
import { malformed, noFile, requestTooLarge } from './problems';
import type { Route } from './routes';

/** Room for a form's boundaries and headers. */
const FORM_BYTES = 2 ** 20;

export type Fields = Record<string, unknown>;

export function inputShape(operation: OperationName): Record<string, z.ZodType> {
  return (operations[operation].input as z.ZodObject).shape;
}

/** Addresses hold only text, so digits become a number where the operation wants one. */
export function typed(operation: OperationName, parameters: unknown): Fields {
  const shape = inputShape(operation);
  const entries = Object.entries(parameters as Fields).map(([name, value]) => {
    const schema = Object.hasOwn(shape, name) ? shape[name] : undefined;
    const wanted = schema instanceof z.ZodOptional ? schema.unwrap() : schema;
    const isNumber = wanted instanceof z.ZodNumber && /^-?\d+$/.test(String(value));
    return [name, isNumber ? Number(value) : value];
  });
  return Object.fromEntries(entries) as Fields;
}

/** Whatever the Content-Type, as curl's -d calls everything a form. */
function jsonObject(body: Buffer): Fields {
  // Windows tools begin a file with a byte-order mark, which this decoder drops.
  const encoding = body[0] === 0xff && body[1] === 0xfe ? 'utf-16le' : 'utf-8';
  const text = new TextDecoder(encoding).decode(body);
  let value: unknown;
  try {
    value = text.trim() === '' ? {} : JSON.parse(text);
  } catch (error) {
    throw malformed(`JSON: ${(error as Error).message}`).because(error);
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Fields;
  throw malformed('expected a JSON object');
}

async function uploadedFiles(request: FastifyRequest): Promise<{ name: string; bytes: Buffer }[]> {
  if (!request.isMultipart()) return [];
  const tooLarge = requestTooLarge(MAX_UPLOAD_BYTES);
  if (Number(request.headers['content-length']) > MAX_UPLOAD_BYTES + FORM_BYTES) throw tooLarge;
  const files = [];
  let total = 0;
  try {
    for await (const part of request.files()) {
      const bytes = await part.toBuffer();
      if ((total += bytes.length) > MAX_UPLOAD_BYTES) throw tooLarge;
      files.push({ name: part.filename, bytes });
    }
  } catch (error) {
    if (error instanceof Problem) throw error;
    const { statusCode, message } = error as Error & { statusCode?: number };
    throw statusCode === 413 ? tooLarge : malformed(message);
  }
  return files;
}

async function bodyOf({ upload, rawBody }: Route, request: FastifyRequest): Promise<Fields> {
  if (upload) {
    const files = await uploadedFiles(request);
    if (!upload.many && files.length === 0) throw noFile(upload.field);
    return { [upload.input]: upload.many ? files : files[0] };
  }
  if (request.isMultipart()) throw malformed('this route does not accept a form');
  const body = Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
  if (!rawBody) return jsonObject(body);
  if (!/^application\/json/i.test(request.headers['content-type'] ?? '')) return { bytes: body };
  const { data } = jsonObject(body);
  if (typeof data !== 'string') throw malformed('expected {"data": "text"}');
  return { bytes: Buffer.from(data) };
}

export async function inputOf(route: Route, request: FastifyRequest): Promise<Fields> {
  const { method, operation, fixed } = route;
  const given = method === 'POST' ? await bodyOf(route, request) : typed(operation, request.query);
  return { ...given, ...typed(operation, request.params), ...fixed };
}
