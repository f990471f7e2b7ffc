import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { withFreshModules } from '../../support/afresh';

describe.each([
  ['Node.js', process.getBuiltinModule],
  ['a browser', undefined],
])('compression in %s', (_, getBuiltinModule) => {
  let deflate;
  beforeAll(async () => {
    const own = process.getBuiltinModule;
    process.getBuiltinModule = getBuiltinModule;
    deflate = await withFreshModules(() => import('../../../src/formats/xlsx/deflate'));
    process.getBuiltinModule = own;
  });

  it('packs chunks into one stream', () => {
    const packed = [];
    const push = deflate.deflater((bytes) => packed.push(Buffer.from(bytes)));
    ['one ', '', 'two'].forEach((text, index) => push(Buffer.from(text), index === 2));
    expect(String(inflateRawSync(Buffer.concat(packed)))).toBe('one two');
  });

  it('unpacks no more than was declared', () => {
    const packed = deflateRawSync(Buffer.alloc(100_000, 7));
    expect(deflate.inflate(packed, 100_000).at(-1)).toBe(7);
    expect(() => deflate.inflate(packed, 1000)).toThrow();
  });
});
