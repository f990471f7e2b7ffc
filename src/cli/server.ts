/** The server behind `serve`. Load this module with import(): Node's HTTP modules would slow every command's start. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { InputError } from '../engine';
import { ADDRESSED_FILES, addressedFile, siteFolder } from './built-site';
import { withFile } from './files';

const LOOPBACK = '127.0.0.1';

function siteListener(): RequestListener {
  // Without `dev`, sirv keeps each file's first size, and after a rebuild serves scripts cut short.
  const files = sirv(siteFolder(), { dev: true, etag: true });
  return (request, response) => {
    // Excel on the web fetches functions.json from its own origin.
    response.setHeader('Access-Control-Allow-Origin', '*');
    response.setHeader('X-Content-Type-Options', 'nosniff');
    const name = ADDRESSED_FILES.find((file) => request.url?.split('?')[0] === `/${file}`);
    if (!name || !('encrypted' in request.socket)) return void files(request, response);
    response.setHeader('Content-Type', name.endsWith('.xml') ? 'text/xml' : 'application/json');
    response.end(addressedFile(name, new URL(`https://localhost:${request.socket.localPort}/`)));
  };
}

export function serverFor(cert?: string, key?: string): Server {
  const listener = siteListener();
  if (!cert && !key) return createServer(listener);
  if (!cert || !key) throw new InputError('--cert and --key go together.');
  const [certificate, secret] = [cert, key].map((path) => withFile(path, () => readFileSync(path)));
  try {
    return createSecureServer({ cert: certificate, key: secret }, listener);
  } catch {
    throw new InputError(`${cert} and ${key} are not a matching certificate and key in PEM form.`);
  }
}

/** If the usual port is taken, the sandbox can use any; a manifest that Excel already has cannot. */
export async function listen(server: Server, port: number, mayMove: boolean): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE' && mayMove) return listen(server, 0, false);
    throw new InputError(
      `Port ${port} ${code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${code})`}. Choose another with --port.`,
    );
  }
}
