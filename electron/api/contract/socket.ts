import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

export const SOCKET_PATH = '/api/socket';
/** The page has a meta element of this name if it may name this computer's files. */
export const LOCAL_FILES_META = 'evb-local-files';

// MessagePack alone would hand a chart's columns back as plain bytes.
const extensionCodec = new ExtensionCodec();
extensionCodec.register({
  type: 0,
  encode: (value) =>
    value instanceof Float64Array
      ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
      : null,
  decode: (data) => new Float64Array(new Uint8Array(data).buffer),
});

export function encodeMessage(message: unknown): Uint8Array<ArrayBuffer> {
  return encode(message, { extensionCodec, ignoreUndefined: true });
}

export function decodeMessage(data: Uint8Array | ArrayBuffer): unknown {
  return decode(data, { extensionCodec });
}
