import type { FastifyError, FastifyReply } from 'fastify';
import type { ProblemCode } from '../../problem-codes';
import { byteSize, Problem, reportOf } from '../../api';
import { CallError } from '../../api/contract/call-error';
import { logProblem } from '../../api/log';

/** Otherwise bad input is 400, and any other failure 500. */
const STATUSES: [number, ProblemCode[]][] = [
  [
    404,
    [
      'capture.missing',
      'consent.missing',
      'editor.missing',
      'file.missing',
      'http.route-missing',
      'port.missing',
      'project.tool-missing',
      'rule.missing',
      'series.missing',
      'simulator.binary-missing',
      'simulator.breakpoint-missing',
      'simulator.coverage-missing',
      'simulator.file-missing',
      'simulator.session-missing',
      'simulator.snapshot-missing',
      'simulator.uart-missing',
      'toolbox.missing',
    ],
  ],
  [403, ['call.local-only', 'verify.local-only']],
  [
    409,
    [
      'simulator.binary-conflict',
      'simulator.debug-conflict',
      'simulator.disk-conflict',
      'simulator.gcov-conflict',
      'simulator.input-conflict',
      'simulator.limit-conflict',
      'simulator.owner-conflict',
      'simulator.port-conflict',
      'simulator.snapshot-conflict',
      'simulator.state-conflict',
    ],
  ],
  [413, ['file.too-large', 'http.too-large', 'image.too-large', 'pattern.too-large']],
  [
    503,
    [
      'simulator.architecture-unavailable',
      'simulator.debug-unavailable',
      'simulator.network-unavailable',
      'simulator.sandbox-unavailable',
      'simulator.tool-unavailable',
    ],
  ],
  [507, ['capture.disk-full', 'catalogue.disk-full', 'file.disk-full', 'output.disk-full']],
];

export function noSuchRoute(method: string, path: string): Problem {
  return new Problem('http.route-missing', 'input', {
    en: [`No route matches ${method} ${path}`, 'see /api/openapi.json'],
    zh: [`没有 ${method} ${path} 这个接口`, '请参阅 /api/openapi.json'],
  });
}

export function malformed(detail: string): Problem {
  return new Problem('http.malformed', 'input', {
    en: [`The request cannot be read (${detail})`, 'see /api/openapi.json for the format'],
    zh: [`无法解析请求（${detail}）`, '请参阅 /api/openapi.json 中的格式'],
  });
}

export function noFile(field: string): Problem {
  return new Problem('http.no-file', 'input', {
    en: ['The request contains no file', `send one as a form: curl -F ${field}=@FILE`],
    zh: ['请求中没有文件', `请以表单方式上传：curl -F ${field}=@文件`],
  });
}

export function requestTooLarge(limit: number): Problem {
  return new Problem('http.too-large', 'input', {
    en: [`The request is larger than the limit of ${byteSize(limit)}`, 'send less data'],
    zh: [`请求超过 ${byteSize(limit)} 的上限`, '请减少发送的数据'],
  });
}

export function failureOf(error: unknown): { success: false; error: string; code: string } {
  const { code, reason, fix } = reportOf(error);
  return { success: false, error: `${reason.en}: ${fix.en}`, code };
}

export function sendFailure(reply: FastifyReply, error: unknown): FastifyReply {
  const { statusCode = 500, message } = error as FastifyError;
  const { bodyLimit } = reply.request.routeOptions;
  // Fastify's own refusals carry a status and no advice.
  if (statusCode === 413) return sendFailure(reply, requestTooLarge(bodyLimit));
  if (statusCode < 500) return reply.code(statusCode).send(failureOf(malformed(message)));
  // The dispatcher has logged what came through it.
  if (!(error instanceof CallError)) logProblem('server', error);
  const { code, kind } = reportOf(error);
  const status = STATUSES.find(([, codes]) => codes.includes(code))?.[0];
  return reply.code(status ?? (kind === 'input' ? 400 : 500)).send(failureOf(error));
}
