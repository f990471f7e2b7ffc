import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { Command } from 'commander';
import sirv from 'sirv';
import { InputError } from '../engine';
import { DEVELOPMENT_URL } from '../functions/metadata';
import { ADDRESSED_FILES, addressedFile, siteFolder } from './built-site';
import { withFile } from './files';
import { print } from './terminal';

const LOOPBACK = '127.0.0.1';
const USUAL_PORT = Number(new URL(DEVELOPMENT_URL).port);

interface Flags {
  readonly port?: number;
  readonly cert?: string;
  readonly key?: string;
}

function readPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InputError(
      `--port: "${text}" is not a port. Expected a number from 0 (any free one) to 65535.`,
    );
  return Number(text);
}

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

function serverFor({ cert, key }: Flags): Server {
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
async function listen(server: Server, port: number, mayMove: boolean): Promise<number> {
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

async function run(flags: Flags): Promise<void> {
  const chosen = flags.port ?? (process.env.PORT ? readPort(process.env.PORT) : undefined);
  const port = await listen(serverFor(flags), chosen ?? USUAL_PORT, chosen === undefined && !flags.cert);
  const address = `${flags.cert ? 'https' : 'http'}://localhost:${port}/`;
  print(
    [
      `The sandbox is at ${address}`,
      flags.cert ? `The manifest for Excel is at ${address}manifest.xml` : '',
      'Press Ctrl+C to stop.',
    ]
      .filter(Boolean)
      .join('\n'),
  );
}

export const serveCommand = (): Command =>
  new Command('serve')
    .description('serve the sandbox and the add-in on localhost')
    .option('--port <n>', `the port (default: ${USUAL_PORT})`, readPort)
    .option('--cert <file>', 'serve over HTTPS, as Excel needs, with this certificate')
    .option('--key <file>', 'the certificate’s private key')
    .action(run);
